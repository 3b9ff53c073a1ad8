/* The kinetic scheme's state: setting it, saving it, sharing it among threads, and failing. */
#include "kinetic/random_case.h"

static Case c;

static baro_state *copy_of(const baro_state *state) {
  baro_state *copy = NULL;
  assert_ok(baro_clone(state, &copy));
  return copy;
}

static void assert_same_future(baro_state *first, baro_state *second) {
  assert_same_bits(first, second);
  take_steps(first, 3);
  take_steps(second, 3);
  assert_same_bits(first, second);
  baro_destroy(&first);
  baro_destroy(&second);
}

/* Variants 0 to 3 vary the ends and the mesh, 4 has ends that pass fluid, and 5 a table. */
static baro_config *varied_config(uint64_t *seed, int cells, int variant) {
  const double gammas[] = {1, 2, 1.4, 1.01, 1.4, 3};
  draw_case(&c, seed, cells, variant > 3 ? 2 : variant, gammas[variant], 1.5, 0.1);
  baro_config *config = config_of(&c);
  if (variant == 4) {
    amend(config,
          "boundary = { left = { type = \"mass_flow\"; value = \"0.1 + t\"; };"
          "             right = { type = \"open\"; }; };");
  }
  if (variant == 5) tabulate(config, c.law, 0.1, 10, 200);
  return config;
}

TEST(any_thread_count_gives_the_same_bits) {
  uint64_t seed = 21;
  const int counts[] = {2, 3, 7};
  for (int variant = 0; variant < 6; ++variant) {
    baro_state *alone = state_from(varied_config(&seed, 1539, variant));
    baro_state *shared = copy_of(alone);
    assert_ok(baro_set_scalar(alone, "threads", 1));
    assert_ok(baro_set_scalar(shared, "threads", counts[variant % 3]));
    take_steps(alone, 5);
    take_steps(shared, 5);
    assert_same_future(alone, shared);
  }
}

TEST(restarts_and_clones_give_the_same_bits) {
  uint64_t seed = 22;
  for (int variant = 0; variant < 6; ++variant) {
    for (int steps = 0; steps < 4; steps += 3) {
      baro_state *state = state_from(varied_config(&seed, steps ? 530 : 1, variant));
      if (steps) take_steps(state, steps);
      baro_state *loaded = NULL;
      assert_ok(baro_save(state, scratch_path("kinetic.ckpt")));
      assert_ok(baro_load(scratch_path("kinetic.ckpt"), &loaded));
      assert_same_future(copy_of(state), loaded);
      assert_same_future(copy_of(state), state);
    }
  }
}

TEST(after_setting_fields_the_run_goes_on_as_a_new_one) {
  uint64_t seed = 23;
  for (int variant = 0; variant < 6; ++variant) {
    baro_config *config = varied_config(&seed, 40, variant);
    if (variant == 4) amend(config, "boundary = { left = { value = 0.1; }; };");
    baro_state *used = NULL;
    assert_ok(baro_create(config, &used));
    take_steps(used, 4);
    for (int i = 0; i < c.cells; ++i) c.density[i] *= 1.1;
    assert_ok(baro_config_set_array(config, "initial.density", c.density, c.cells));
    baro_state *fresh = state_from(config);

    double *velocity = field(used, "edge_velocity");
    assert_ok(baro_set_field(used, "density", c.density, c.cells));
    assert_near(largest_difference(used, "density", c.density), 0, 0);
    assert_near(largest_difference(used, "edge_velocity", velocity), 0, 0);
    assert_near(range_of(used, "entropy_production").low, 0, 0);
    free(velocity);
    velocity = field(fresh, "edge_velocity");
    assert_ok(baro_set_field(used, "edge_velocity", velocity, c.cells + 1));
    assert_near(largest_difference(used, "edge_velocity", velocity), 0, 0);
    free(velocity);

    take_steps(used, 5);
    take_steps(fresh, 5);
    velocity = field(fresh, "edge_velocity");
    assert_near(largest_difference(used, "edge_velocity", velocity), 0, 0);
    free(velocity);
    baro_destroy(&used);
    baro_destroy(&fresh);
  }
}

TEST(fields_out_of_range_are_refused_and_change_nothing) {
  uint64_t seed = 24;
  for (int periodic = 0; periodic < 2; ++periodic) {
    baro_state *state = state_from(varied_config(&seed, 20, periodic));
    take_steps(state, 2);
    baro_state *untouched = copy_of(state);
    c.density[19] = -1;
    assert_fails(baro_set_field(state, "density", c.density, 20), BARO_ERROR_ARGUMENT, "cell 19");
    c.velocity[20] += 0.5;
    assert_fails(baro_set_field(state, "edge_velocity", c.velocity, 21), BARO_ERROR_ARGUMENT,
                 periodic ? "repeat the first" : "right wall");
    c.velocity[20] = c.velocity[0];
    c.velocity[7] = 1e308;
    assert_fails(baro_set_field(state, "edge_velocity", c.velocity, 21), BARO_ERROR_ARGUMENT,
                 "too large");
    assert_same_future(state, untouched);
  }
}

TEST(a_velocity_on_a_wall_that_is_zero_to_rounding_is_taken_as_zero) {
  uint64_t seed = 25;
  baro_state *state = state_from(varied_config(&seed, 20, 2));
  for (int j = 0; j <= 20; ++j) c.velocity[j] = sin(5 * M_PI * c.edges[j]);
  assert_true(c.velocity[20] != 0);
  assert_ok(baro_set_field(state, "edge_velocity", c.velocity, 21));
  assert_near(field_at(state, "edge_velocity", 20), 0, 0);
  baro_destroy(&state);
}

/* Flow leaves cell 1200 both ways, and empties it at a Courant number between 1/2 and 1. */
TEST(a_step_that_would_empty_a_cell_is_refused_and_changes_nothing) {
  uint64_t seed = 26;
  for (int variant = 0; variant < 4; ++variant) {
    draw_case(&c, &seed, 1300, variant, 1.4, 2, 1);
    c.velocity[1200] = -100;
    c.velocity[1201] = 100;
    baro_config *config = config_of(&c);
    assert_ok(baro_config_set_real(config, "scheme.cfl", 0.99));
    baro_state *state = state_from(config);
    assert_ok(baro_step(state, 1e-9));
    baro_state *untouched = copy_of(state);
    const double dt = scalar(state, "stable_dt");
    assert_fails(baro_step(state, dt), BARO_ERROR_UNSTABLE, "negative");
    assert_fails(baro_step(state, 1.1 * dt), BARO_ERROR_UNSTABLE, "Courant");
    assert_same_future(state, untouched);
  }
}

TEST(bad_initial_values_are_refused_by_name) {
  const char *const text =
      "domain = { end = 1; cells = 10; }; fluid = { kappa = 1; gamma = %g; };"
      "initial = { density = \"%s\"; }; scheme = { name = \"kinetic\"; };";
  assert_fails(try_case(text, 1.4, "0.5 - x"), BARO_ERROR_CONFIG, "initial.density");
  assert_fails(try_case(text, 7.0, "1e200"), BARO_ERROR_CONFIG, "too large");
}

TEST(memory_is_at_most_64_bytes_a_cell) {
  enum { cells = 20000 };
  static double edges[cells + 1];
  uint64_t seed = 27;
  random_edges(&seed, 0, 1, cells, edges);
  for (int stretched = 0; stretched < 2; ++stretched) {
    baro_config *config = make_config(
        "fluid = { kappa = 1; gamma = 1.4; }; initial = { density = 1; };"
        "scheme = { name = \"kinetic\"; };");
    if (stretched) assert_ok(baro_config_set_array(config, "domain.edges", edges, cells + 1));
    if (!stretched) amend(config, "domain = { end = 1; cells = %d; };", cells);
    baro_state *state = state_from(config);
    take_steps(state, 3);
    assert_in_range(scalar(state, "memory"), 48 * cells, 64 * cells);
    baro_destroy(&state);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_thread_count_gives_the_same_bits),
      cmocka_unit_test(restarts_and_clones_give_the_same_bits),
      cmocka_unit_test(after_setting_fields_the_run_goes_on_as_a_new_one),
      cmocka_unit_test(fields_out_of_range_are_refused_and_change_nothing),
      cmocka_unit_test(a_velocity_on_a_wall_that_is_zero_to_rounding_is_taken_as_zero),
      cmocka_unit_test(a_step_that_would_empty_a_cell_is_refused_and_changes_nothing),
      cmocka_unit_test(bad_initial_values_are_refused_by_name),
      cmocka_unit_test(memory_is_at_most_64_bytes_a_cell),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
