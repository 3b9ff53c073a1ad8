/* Invariants and symmetries at every order, on seeded random data. */
#include "support/support.h"

enum { most_cells = 800 };
static const int orders[] = {1, 2, 5};
static const int sizes[] = {1, 2, 5, 19, 258, 300};

typedef struct {
  int cells;
  double gamma, density[most_cells], velocity[most_cells];
} Data;

/* `violence` is the number of decades of density, and scales the velocities. */
static Data random_data(uint64_t *seed, int cells, double violence) {
  const double gammas[] = {1, 1.4, 2, 3};
  Data data = {.cells = cells, .gamma = gammas[(int)random_between(seed, 0, 4)]};
  for (int i = 0; i < cells; ++i) {
    const int dry = violence > 4 && data.gamma > 1 && i > 0 && random_between(seed, 0, 1) < 0.2;
    data.density[i] = dry ? 0 : pow(10, -random_between(seed, 0, violence));
    data.velocity[i] = random_between(seed, -violence, violence);
  }
  return data;
}

static baro_state *state_of(const Data *data, int order, const char *end, const double *edges) {
  baro_config *config = make_config(
      "fluid = { kappa = 1; gamma = %g; }; scheme.order = %d;"
      "boundary = { left.type = \"%s\"; right.type = \"%s\"; };",
      data->gamma, order, end, end);
  if (edges) {
    assert_ok(baro_config_set_array(config, "domain.edges", edges, data->cells + 1));
  } else {
    amend(config, "domain = { end = %d; cells = %d; };", data->cells, data->cells);
  }
  assert_ok(baro_config_set_array(config, "initial.density", data->density, data->cells));
  assert_ok(baro_config_set_array(config, "initial.velocity", data->velocity, data->cells));
  return state_from(config);
}

TEST(mass_and_momentum_are_conserved_and_the_step_holds_up) {
  uint64_t seed = 2;
  for (int trial = 0; trial < 180; ++trial) {
    const int order = orders[trial % 3];
    const int periodic = trial / 18 % 2;
    const double violence = trial < 60 ? 0.3 : random_between(&seed, 1, 8);
    const Data data = random_data(&seed, sizes[trial / 3 % 6], violence);
    double edges[most_cells + 1];
    random_edges(&seed, 0, data.cells, data.cells, edges);
    const int stretched = order != 5 && trial % 2;
    baro_state *state =
        state_of(&data, order, periodic ? "periodic" : "wall", stretched ? edges : NULL);
    const double mass = scalar(state, "mass");
    const double momentum = scalar(state, "momentum");
    /* No wave of the exact solution is faster than this. */
    const double fastest = 2 + violence + (data.gamma == 1 ? 2.31 * violence : 6);
    for (int step = 0; step < 30; ++step) {
      assert_ok(baro_advance(state, 1e9, 1));
      assert_at_least(scalar(state, "stable_dt"), 0.9 * 0.33 / fastest);
    }
    assert_near(scalar(state, "mass"), mass, 4e-15 * mass);
    if (periodic) assert_near(scalar(state, "momentum"), momentum, 4e-15 * mass * (1 + violence));
    double *density = field(state, "density");
    for (int i = 0; i < data.cells; ++i) assert_at_least(density[i], 0);
    free(density);
    baro_destroy(&state);
  }
}

TEST(the_stable_step_is_taken_on_violent_data) {
  uint64_t seed = 7;
  for (int trial = 0; trial < 60; ++trial) {
    const Data data = random_data(&seed, 100, random_between(&seed, 1, 8));
    baro_state *state = state_of(&data, orders[trial % 3], "periodic", NULL);
    for (int step = 0; step < 30; ++step) assert_ok(baro_step(state, scalar(state, "stable_dt")));
    baro_destroy(&state);
  }
}

static void step_both(baro_state *first, baro_state *second, int steps) {
  for (int step = 0; step < steps; ++step) {
    const double dt = scalar(first, "stable_dt");
    assert_ok(baro_step(first, dt));
    assert_ok(baro_step(second, dt));
  }
}

TEST(walls_are_mirrors) {
  uint64_t seed = 3;
  for (int trial = 0; trial < 18; ++trial) {
    const Data half = random_data(&seed, sizes[trial / 3], 0.3);
    Data whole = half;
    whole.cells = 2 * half.cells;
    for (int i = 0; i < half.cells; ++i) {
      whole.density[whole.cells - 1 - i] = half.density[i];
      whole.velocity[whole.cells - 1 - i] = -half.velocity[i];
    }
    baro_state *walled = state_of(&half, orders[trial % 3], "wall", NULL);
    baro_state *periodic = state_of(&whole, orders[trial % 3], "periodic", NULL);
    step_both(walled, periodic, 6);
    double *momentum = field(periodic, "momentum");
    assert_at_most(largest_difference(walled, "momentum", momentum), 1e-13);
    free(momentum);
    baro_destroy(&walled);
    baro_destroy(&periodic);
  }
}

/* Blocks and vectors then fall elsewhere in the data. */
TEST(shifted_data_give_the_same_bits) {
  uint64_t seed = 4;
  for (int trial = 0; trial < 12; ++trial) {
    const Data data = random_data(&seed, 523, trial < 6 ? 0.2 : 5);
    Data shifted = data;
    for (int i = 0; i < 523; ++i) {
      shifted.density[(i + 101) % 523] = data.density[i];
      shifted.velocity[(i + 101) % 523] = data.velocity[i];
    }
    baro_state *first = state_of(&data, orders[trial % 3], "periodic", NULL);
    baro_state *second = state_of(&shifted, orders[trial % 3], "periodic", NULL);
    step_both(first, second, 10);
    double *mine = field(first, "momentum");
    double *theirs = field(second, "momentum");
    for (int i = 0; i < 523; ++i) assert_near(theirs[(i + 101) % 523], mine[i], 0);
    free(mine);
    free(theirs);
    baro_destroy(&first);
    baro_destroy(&second);
  }
}

TEST(the_stable_step_is_at_the_courant_number) {
  uint64_t seed = 6;
  for (int trial = 0; trial < 12; ++trial) {
    const Data data = random_data(&seed, sizes[trial % 6], 1);
    double edges[most_cells + 1];
    random_edges(&seed, 0, 1, data.cells, edges);
    baro_state *state = state_of(&data, 2, "wall", edges);
    double step = INFINITY;
    for (int i = 0; i < data.cells; ++i) {
      const double sound = sqrt(data.gamma * pow(data.density[i], data.gamma - 1));
      step = fmin(step, (edges[i + 1] - edges[i]) / (fabs(data.velocity[i]) + sound));
    }
    assert_near(scalar(state, "stable_dt"), 0.9 * step, 1e-14 * step);
    assert_fails(baro_step(state, 1.001 * step), BARO_ERROR_UNSTABLE, "Courant number is 1.001");
    baro_destroy(&state);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mass_and_momentum_are_conserved_and_the_step_holds_up),
      cmocka_unit_test(the_stable_step_is_taken_on_violent_data),
      cmocka_unit_test(walls_are_mirrors),
      cmocka_unit_test(shifted_data_give_the_same_bits),
      cmocka_unit_test(the_stable_step_is_at_the_courant_number),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
