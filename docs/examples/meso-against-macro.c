/* Both experiments in section 8.3 of Bresch, Burtea and Lagoutiere (2022), with both of their
 * schemes and steps of 1e-4. It prints how the schemes compare, and writes meso-against-macro.csv,
 * from which meso-against-macro.gp redraws the paper's figures. */
#include <baroflow.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CELLS = 1000, STEPS = 1000 };

/* The columns of the file: the macro scheme's fields, then the meso scheme's. */
enum { MACRO_COLUMNS = 9, COLUMNS = 14, VOLUME_FRACTION = 4 };
static const char *const names[COLUMNS] = {"x",
                                           "density",
                                           "velocity",
                                           "pressure",
                                           "volume_fraction",
                                           "density_plus",
                                           "density_minus",
                                           "pressure_plus",
                                           "pressure_minus",
                                           "x",
                                           "density",
                                           "velocity",
                                           "pressure",
                                           "volume_fraction"};

static void check(int status) {
  if (status == BARO_OK) return;
  fprintf(stderr, "%s\n", baro_last_error());
  exit(EXIT_FAILURE);
}

static baro_state *run(const char *scheme, double viscosity_minus) {
  baro_config *config = NULL;
  baro_state *state = NULL;
  check(baro_config_create(&config));
  check(baro_config_read_string(config,
                                "domain = { end = 1; };"
                                "fluid_plus = { kappa = 1; gamma = 1; viscosity = 0.1; };"
                                "fluid_minus = { kappa = 1; gamma = 2; };"
                                "initial = { volume_fraction = 0.5; };"
                                "scheme = { pressure = \"explicit\"; };"));
  const char *const slab = "abs(x - 0.5) < 0.25 ? 2 : 0.125";
  check(baro_config_set_string(config, "initial.density_plus", slab));
  check(baro_config_set_string(config, "initial.density_minus", slab));
  check(baro_config_set_integer(config, "domain.cells", CELLS));
  check(baro_config_set_real(config, "fluid_minus.viscosity", viscosity_minus));
  check(baro_config_set_string(config, "scheme.name", scheme));
  check(baro_create(config, &state));
  baro_config_destroy(&config);
  for (int step = 0; step < STEPS; ++step) check(baro_step(state, 0.1 / STEPS));
  return state;
}

static void compare(double viscosity_minus, FILE *file) {
  static double columns[COLUMNS][CELLS], macro_u[CELLS + 1], meso_u[CELLS + 1], edges[CELLS + 1];
  baro_state *macro = run("two-fluid-macro", viscosity_minus);
  baro_state *meso = run("two-fluid-meso", viscosity_minus);
  for (int i = 0; i < COLUMNS; ++i) {
    check(baro_get_field(i < MACRO_COLUMNS ? macro : meso, names[i], columns[i], CELLS));
  }
  check(baro_get_field(macro, "edges", edges, CELLS + 1));
  check(baro_get_field(macro, "edge_velocity", macro_u, CELLS + 1));
  check(baro_get_field(meso, "edge_velocity", meso_u, CELLS + 1));
  baro_destroy(&macro);
  baro_destroy(&meso);

  double fastest = 0, lowest = 1, highest = 0, distance = 0;
  for (int j = 0; j < CELLS; ++j) {
    fastest = fmax(fastest, fabs(macro_u[j]));
    lowest = fmin(lowest, columns[VOLUME_FRACTION][j]);
    highest = fmax(highest, columns[VOLUME_FRACTION][j]);
    distance += fabs(meso_u[j] - macro_u[j]) * (edges[j + 1] - edges[j]);
    fprintf(file, "%g", viscosity_minus);
    for (int i = 0; i < COLUMNS; ++i) fprintf(file, ",%.9g", columns[i][j]);
    fprintf(file, "\n");
  }
  printf("0.1, %-6g  %.4f    %.3f to %.3f    %.1e\n", viscosity_minus, fastest, lowest, highest,
         distance);
}

int main(void) {
  FILE *file = fopen("meso-against-macro.csv", "w");
  if (file == NULL) {
    perror("meso-against-macro.csv");
    return EXIT_FAILURE;
  }
  fprintf(file, "viscosity_minus");
  for (int i = 0; i < COLUMNS; ++i)
    fprintf(file, ",%s%s", i < MACRO_COLUMNS ? "" : "meso_", names[i]);
  fprintf(file, "\n");
  printf("viscosities  max |u|   volume fraction   meso - macro in u, L1\n");
  compare(0.1, file);
  compare(0.02, file);
  return fclose(file) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
