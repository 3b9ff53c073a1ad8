/* Cases and measures that the two-scale suites share. */
#ifndef BAROFLOW_TESTS_TWO_SCALE_CASES_H
#define BAROFLOW_TESTS_TWO_SCALE_CASES_H

#include "support/support.h"

#define STEPPED "scheme = { name = \"two-scale\"; order = 1; evolution = \"roe\"; };"
#define EXACT "scheme = { name = \"two-scale\"; order = 1; evolution = \"exact\"; };"
#define CORRECTED "scheme = { name = \"two-scale\"; order = 2; evolution = \"exact\"; };"
#define ABOUT_ONE "scheme = { reference_density = 1; };"
#define WALLS "boundary = { left = { type = \"wall\"; }; right = { type = \"wall\"; }; };"
/* Waves of unequal strength and shape, about a mean flow. */
#define LOPSIDED                                                        \
  "initial = { density = \"1 + eps*(0.4*sin(x) + 0.1*cos(2*x + 1))\"; " \
  "velocity = \"0.3 + 0.3*sin(x + 0.5) - 0.08*sin(3*x)\"; };"

enum { VARIANTS = 3 };

static inline const char *variant(int index) {
  return index == 0 ? STEPPED : index == 1 ? EXACT : CORRECTED;
}

/* The paper's data (4.1), with c = 1/eps at density 1. */
static inline baro_config *paper_config(const char *scheme, double eps, double gamma, int cells) {
  baro_config *config = make_config(
      "parameters = { eps = %.17g; gamma = %.17g; }; domain = { end = \"2*pi\"; cells = %d; };"
      "fluid = { gamma = \"gamma\"; kappa = \"1/(gamma*eps^2)\"; };"
      "initial = { density = \"1 + eps*(1 + sin(x)/2)\"; velocity = \"1 + cos(x)/2\"; };",
      eps, gamma, cells);
  amend(config, "%s", scheme);
  return config;
}

static inline baro_state *state_with(baro_config *config, const char *more) {
  amend(config, "%s", more);
  return state_from(config);
}

/* Cell values on [0, length], with p = kappa rho^gamma. */
static inline baro_config *listed_config(const char *scheme, double kappa, double gamma,
                                         double length, int cells, const double *density,
                                         const double *velocity) {
  baro_config *config = make_config(
      "domain = { end = %.17g; cells = %d; }; fluid = { kappa = %.17g; gamma = %.17g; }; %s",
      length, cells, kappa, gamma, scheme);
  assert_ok(baro_config_set_array(config, "initial.density", density, cells));
  assert_ok(baro_config_set_array(config, "initial.velocity", velocity, cells));
  return config;
}

static inline void fill_randomly(uint64_t *seed, double low, double high, int count,
                                 double *values) {
  for (int i = 0; i < count; ++i) values[i] = random_between(seed, low, high);
}

static inline double mean_distance(const baro_state *state, const char *name,
                                   const double *expected) {
  const int cells = field_size(state, name);
  double *values = field(state, name);
  double sum = 0;
  for (int i = 0; i < cells; ++i) sum += fabs(values[i] - expected[i]);
  free(values);
  return sum / cells;
}

static inline double mean_gap(const baro_state *state, const baro_state *other, const char *name) {
  double *expected = field(other, name);
  const double gap = mean_distance(state, name, expected);
  free(expected);
  return gap;
}

static inline double field_mean(const baro_state *state, const char *name) {
  const int cells = field_size(state, name);
  double *values = field(state, name);
  long double sum = 0;
  for (int i = 0; i < cells; ++i) sum += values[i];
  free(values);
  return (double)(sum / cells);
}

/* A primitive of the paper's F (side 1) or B (side -1) for gamma = 1 and a reference density of 1,
 * by characteristics, until shocks form. */
static inline double paper_primitive(int side, double x, double time) {
  double low = x - 2 * time - 1, high = x + 1, q = 0;
  for (int round = 0; round < 60; ++round) {
    const double foot = (low + high) / 2;
    q = (cos(foot) + side * sin(foot)) / 4;
    *(foot + (1 + q) * time < x ? &low : &high) = foot;
  }
  return (sin(low) - side * cos(low)) / 4 + time * q * q / 2;
}

/* The L1 error, over the period, of "forward", "backward" or "velocity" in that case. */
static inline double error_by_characteristics(const baro_state *state, const char *name,
                                              double eps) {
  const int cells = field_size(state, name);
  const double time = scalar(state, "time"), width = 2 * M_PI / cells;
  const int whole = strcmp(name, "velocity") == 0;
  double *expected = (double *)calloc(cells, sizeof(double));
  for (int side = -1; side <= 1; side += 2) {
    if (!whole && strcmp(name, side == 1 ? "forward" : "backward") != 0) continue;
    const double start = whole ? -side * fmod(time / eps, 2 * M_PI) : 0;
    double left = paper_primitive(side, start, time);
    for (int i = 0; i < cells; ++i) {
      const double right = paper_primitive(side, start + (i + 1) * width, time);
      expected[i] += (right - left) / width + (whole ? 0.5 : 0);
      left = right;
    }
  }
  const double error = 2 * M_PI * mean_distance(state, name, expected);
  free(expected);
  return error;
}

#endif
