/* Seeded cases for the kinetic scheme: rough data on random meshes, with random laws. */
#ifndef BAROFLOW_TESTS_KINETIC_RANDOM_CASE_H
#define BAROFLOW_TESTS_KINETIC_RANDOM_CASE_H

#include "laws/tables.h"
#include "reference/kinetic.h"

enum { most_cells = 1600 };

typedef struct {
  PlainLaw law;
  int cells, periodic;
  double edges[most_cells + 1], density[most_cells], velocity[most_cells + 1];
} Case;

static inline const char *ends_text(int periodic) {
  return periodic ? "boundary = { left = { type = \"periodic\"; }; "
                    "right = { type = \"periodic\"; }; };"
                  : "boundary = { left = { type = \"wall\"; }; right = { type = \"wall\"; }; };";
}

/* The bits of `variant` choose the ends and the kind of mesh. Densities lie within a factor
 * `ratio` below 1, and the sound speed at 1 is near 1. */
static inline void draw_case(Case *c, uint64_t *seed, int cells, int variant, double gamma,
                             double ratio, double speed) {
  c->law = (PlainLaw){random_between(seed, 0.5, 2) / gamma, gamma};
  c->cells = cells;
  c->periodic = variant & 1;
  random_edges(seed, 0, 1, cells, c->edges);
  for (int i = 0; i < cells; ++i) {
    if (variant & 2) c->edges[i] = (double)i / cells;
    c->density[i] = pow(ratio, random_between(seed, -1, 0));
    c->velocity[i] = random_between(seed, -speed, speed);
  }
  if (!c->periodic) c->velocity[0] = 0;
  c->velocity[cells] = c->velocity[0];
}

static inline baro_config *config_of(const Case *c) {
  baro_config *config =
      make_config("scheme = { name = \"kinetic\"; }; fluid = { kappa = %.17g; gamma = %.17g; }; %s",
                  c->law.kappa, c->law.gamma, ends_text(c->periodic));
  assert_ok(baro_config_set_array(config, "domain.edges", c->edges, c->cells + 1));
  assert_ok(baro_config_set_array(config, "initial.density", c->density, c->cells));
  assert_ok(baro_config_set_array(config, "initial.velocity", c->velocity, c->cells + 1));
  return config;
}

static inline PlainKinetic reference_of(const Case *c) {
  return plain_kinetic_create(c->law, c->cells, c->edges, c->periodic, c->density, c->velocity);
}

static inline void take_steps(baro_state *state, int steps) {
  assert_ok(baro_advance(state, 1e300, steps));
}

#endif
