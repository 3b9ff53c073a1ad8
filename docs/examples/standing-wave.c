/* A closed tube of air, one metre long, rings at its lowest pitch with an amplitude of 5 cm/s.
 * Over two thousand periods the sine steepens into a shock, which then wears the wave down.
 * It writes the pressure on one end to standing-wave.csv, which standing-wave.gp draws. */
#include <baroflow.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const tube =
    "parameters = { c = 343; rho = 1.2; };"
    "domain = { end = 1; cells = 512; };"
    "fluid = { gamma = 1.4; kappa = \"c^2/(1.4*rho^0.4)\"; };"
    "initial = { density = \"rho\"; velocity = \"0.05*sin(pi*x)\"; };"
    "boundary = { left = { type = \"wall\"; }; right = { type = \"wall\"; }; };"
    "scheme = { name = \"two-scale\"; };";
static const double period = 2 / 343.0, wall = 1;

/* Listens at the wall for one period, after `periods` have passed. */
static int listen_after(int periods, baro_state *state, double ambient, FILE *file) {
  enum { LOOKS = 400 };
  double loudest = 0;
  for (int look = 0; look < LOOKS; ++look) {
    const double phase = (double)look / LOOKS + 0.5;
    double pressure = 0;
    if (baro_advance(state, (periods + phase) * period, 0)) return 1;
    if (baro_sample(state, "pressure", &wall, &pressure, 1)) return 1;
    fprintf(file, "%d,%g,%.6f\n", periods, phase - 0.5, pressure - ambient);
    if (pressure - ambient > loudest) loudest = pressure - ambient;
  }
  printf("After %5d periods the pressure on the wall peaks at %5.2f Pa.\n", periods, loudest);
  return 0;
}

static int ring(baro_state *state, FILE *file) {
  double shock_time = 0, ambient = 0;
  if (baro_get_scalar(state, "shock_time", &shock_time)) return 1;
  if (baro_sample(state, "pressure", &wall, &ambient, 1)) return 1;
  printf("The shock forms at t = %.2f s, after %.0f periods.\n", shock_time, shock_time / period);
  fprintf(file, "periods,phase,pressure\n");
  for (int periods = 0; periods <= 16000; periods = periods == 0 ? 1000 : 2 * periods) {
    if (listen_after(periods, state, ambient, file)) return 1;
  }
  return 0;
}

int main(void) {
  const char *const path = "standing-wave.csv";
  FILE *file = fopen(path, "w");
  if (!file) {
    perror(path);
    return EXIT_FAILURE;
  }
  baro_config *config = NULL;
  baro_state *state = NULL;
  const int failed = baro_config_create(&config) || baro_config_read_string(config, tube) ||
                     baro_create(config, &state) || ring(state, file);
  if (failed) fprintf(stderr, "%s\n", baro_last_error());
  baro_destroy(&state);
  baro_config_destroy(&config);
  return fclose(file) != 0 || failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
