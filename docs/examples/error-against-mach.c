/* Which scheme is best at which Mach number? Each runs the same smooth flow on 256 cells, and is
 * compared with the fifth-order direct scheme on a finer mesh. It writes error-against-mach.csv,
 * which error-against-mach.gp draws. It takes some seconds; --quick stops at Mach 0.2. */
#include <baroflow.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 256, FINER = 4, LOOKS = 8, SCHEMES = 7 };

static const struct {
  const char *column, *name, *evolution;
  int order;
} schemes[SCHEMES] = {{"roe_5", "roe", "exact", 5},
                      {"roe_2", "roe", "exact", 2},
                      {"roe_1", "roe", "exact", 1},
                      {"kinetic", "kinetic", "exact", 1},
                      {"two_scale_steps", "two-scale", "roe", 1},
                      {"two_scale_1", "two-scale", "exact", 1},
                      {"two_scale_2", "two-scale", "exact", 2}};

/* The waves' velocity amplitude is about 1 and the sound speed 1/eps, so eps is the Mach number. */
static const char *const flow =
    "domain = { end = \"2*pi\"; }; fluid = { gamma = 1.4; kappa = \"1/(1.4*eps^2)\"; };"
    "initial = { density = \"1 + eps*0.7*sin(x)\"; velocity = \"0.7*cos(x)\"; }; threads = 1;";

/* The velocity at several times in the last period of sound before t = 1, as averages over the
 * coarse cells. Shocks form at t = 1.7. */
static int run(int scheme, double eps, int finer, double velocity[LOOKS][CELLS]) {
  const int cells = finer * CELLS;
  baro_config *config = NULL;
  baro_state *state = NULL;
  int failed = baro_config_create(&config) || baro_config_read_string(config, flow) ||
               baro_config_set_real(config, "parameters.eps", eps) ||
               baro_config_set_integer(config, "domain.cells", cells) ||
               baro_config_set_string(config, "scheme.name", schemes[scheme].name) ||
               baro_config_set_string(config, "scheme.evolution", schemes[scheme].evolution) ||
               baro_config_set_integer(config, "scheme.order", schemes[scheme].order) ||
               baro_create(config, &state);
  memset(velocity, 0, sizeof(double) * LOOKS * CELLS);
  for (int look = 0; look < LOOKS && !failed; ++look) {
    double values[FINER * CELLS], density[FINER * CELLS];
    const double time = 1 - fmin(6.28 * eps, 0.3) * (LOOKS - 1 - look) / LOOKS;
    failed = baro_advance(state, time, 0) || baro_get_field(state, "velocity", values, cells) ||
             baro_get_field(state, "density", density, cells);
    for (int i = 0; i < CELLS && !failed; ++i) {
      double mass = 0, momentum = 0;
      for (int j = i * finer; j < (i + 1) * finer; ++j) {
        mass += density[j];
        momentum += density[j] * values[j];
      }
      velocity[look][i] = momentum / mass;
    }
  }
  baro_config_destroy(&config);
  baro_destroy(&state);
  return failed;
}

static int write_row(FILE *file, double eps) {
  static double truth[LOOKS][CELLS], velocity[LOOKS][CELLS];
  if (run(0, eps, FINER, truth)) return 1;
  fprintf(file, "\n%g", eps);
  printf("\n%-8.3g", eps);
  for (int scheme = 0; scheme < SCHEMES; ++scheme) {
    if (run(scheme, eps, 1, velocity)) return 1;
    double error = 0;
    for (int look = 0; look < LOOKS; ++look) {
      for (int i = 0; i < CELLS; ++i) error += fabs(velocity[look][i] - truth[look][i]);
    }
    fprintf(file, ",%.3g", error / (LOOKS * CELLS));
    printf(" %*.1e", (int)fmax(8, (double)strlen(schemes[scheme].column)), error / (LOOKS * CELLS));
  }
  return 0;
}

int main(int argc, char **argv) {
  const double machs[] = {0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001};
  const int rows = argc > 1 && strcmp(argv[1], "--quick") == 0 ? 2 : 9;
  FILE *file = fopen("error-against-mach.csv", "w");
  if (!file) {
    perror("error-against-mach.csv");
    return EXIT_FAILURE;
  }
  fprintf(file, "mach");
  printf("The mean error in the velocity:\nmach    ");
  for (int scheme = 0; scheme < SCHEMES; ++scheme) {
    fprintf(file, ",%s", schemes[scheme].column);
    printf(" %8s", schemes[scheme].column);
  }
  int failed = 0;
  for (int row = 0; row < rows && !failed; ++row) failed = write_row(file, machs[row]);
  fprintf(file, "\n");
  printf("\n");
  if (failed) fprintf(stderr, "%s\n", baro_last_error());
  return fclose(file) == 0 && !failed ? EXIT_SUCCESS : EXIT_FAILURE;
}
