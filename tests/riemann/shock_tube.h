/* Riemann problems on [-1, 1], with the jump at 0, for each scheme that captures shocks. */
#ifndef BAROFLOW_TESTS_RIEMANN_SHOCK_TUBE_H
#define BAROFLOW_TESTS_RIEMANN_SHOCK_TUBE_H

#include "support/support.h"

typedef struct {
  const char *name;
  double kappa, gamma;
  double left_density, left_velocity, right_density, right_velocity;
  double time; /* No wave has reached an end by then. */
} Tube;

typedef struct {
  const char *name;
  int order, stretched;
} Solver;

static const Solver solvers[] = {{"kinetic", 1, 0}, {"kinetic", 1, 1}, {"roe", 1, 0}, {"roe", 1, 1},
                                 {"roe", 2, 0},     {"roe", 2, 1},     {"roe", 5, 0}};

/* Names the run, since a failed assertion doesn't. */
static inline void announce(Tube tube, Solver solver) {
  print_message("%s: %s, order %d, %s mesh\n", tube.name, solver.name, solver.order,
                solver.stretched ? "stretched" : "uniform");
}

static inline Tube mirrored(Tube t) {
  return (Tube){t.name,         t.kappa,          t.gamma, t.right_density, -t.right_velocity,
                t.left_density, -t.left_velocity, t.time};
}

/* `cells` is even. A stretched mesh is random, and its own mirror image. */
static inline baro_config *tube_config(Tube t, Solver solver, int cells) {
  baro_config *config = make_config(
      "fluid = { kappa = %.17g; gamma = %.17g; }; scheme = { name = \"%s\"; order = %d; };"
      "boundary = { left = { type = \"open\"; }; right = { type = \"open\"; }; };"
      "initial = { density = \"x < 0 ? %.17g : %.17g\"; velocity = \"x < 0 ? %.17g : %.17g\"; };",
      t.kappa, t.gamma, solver.name, solver.order, t.left_density, t.right_density, t.left_velocity,
      t.right_velocity);
  if (!solver.stretched) {
    amend(config, "domain = { start = -1; end = 1; cells = %d; };", cells);
    return config;
  }
  uint64_t seed = cells;
  double *edges = malloc((cells + 1) * sizeof(double));
  random_edges(&seed, 0, 1, cells / 2, edges + cells / 2);
  for (int i = 0; i < cells / 2; ++i) edges[i] = -edges[cells - i];
  assert_ok(baro_config_set_array(config, "domain.edges", edges, cells + 1));
  free(edges);
  return config;
}

static inline baro_state *solve(Tube tube, Solver solver, int cells) {
  baro_state *state = state_from(tube_config(tube, solver, cells));
  assert_ok(baro_advance(state, tube.time, 100 * (int64_t)cells));
  assert_near(scalar(state, "time"), tube.time, 0);
  return state;
}

typedef struct {
  double density, momentum;
} Errors;

/* L1 errors against the exact cell averages, over the L1 norms of those. */
static inline Errors errors_of(const baro_state *state, Tube t) {
  enum { parts = 8 };
  const int cells = field_size(state, "x");
  const int points = parts * cells;
  double *edges = field(state, "edges");
  double *density = field(state, "density");
  double *momentum = field(state, "momentum");
  double *speeds = malloc(3 * sizeof(double) * points);
  double *exact_density = speeds + points;
  double *exact_velocity = exact_density + points;
  for (int k = 0; k < points; ++k) {
    const double *edge = edges + k / parts;
    speeds[k] = (edge[0] + (edge[1] - edge[0]) * (k % parts + 0.5) / parts) / t.time;
  }
  baro_config *fluid = make_config("fluid = { kappa = %.17g; gamma = %.17g; };", t.kappa, t.gamma);
  assert_ok(baro_riemann(fluid, t.left_density, t.left_velocity, t.right_density, t.right_velocity,
                         speeds, exact_density, exact_velocity, points));
  Errors error = {0, 0};
  Errors norm = {0, 0};
  for (int i = 0; i < cells; ++i) {
    Errors mean = {0, 0};
    for (int k = parts * i; k < parts * (i + 1); ++k) {
      mean.density += exact_density[k] / parts;
      mean.momentum += exact_density[k] * exact_velocity[k] / parts;
    }
    const double width = edges[i + 1] - edges[i];
    error.density += width * fabs(density[i] - mean.density);
    error.momentum += width * fabs(momentum[i] - mean.momentum);
    norm.density += width * mean.density;
    norm.momentum += width * fabs(mean.momentum);
  }
  baro_config_destroy(&fluid);
  free(edges);
  free(speeds);
  free(density);
  free(momentum);
  return (Errors){error.density / norm.density, error.momentum / norm.momentum};
}

#endif
