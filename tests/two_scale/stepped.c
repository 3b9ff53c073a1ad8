/* The paper's scheme. */
#include "cases.h"
#include "reference/two_scale.h"

TEST(matches_an_independent_prototype) {
  const double density[] = {1, 1.2, 1.5, 1.3, 1, 0.8, 0.7, 0.9};
  const double velocity[] = {2.1, 2.3, 2.2, 2, 1.8, 1.9, 2, 2.1};
  baro_state *state =
      state_with(listed_config(STEPPED, 1, 1.4, 1, 8, density, velocity), ABOUT_ONE);
  for (int step = 0; step < 10; ++step) assert_ok(baro_step(state, 0.02));
  const int cells[] = {0, 3, 7};
  const double forward[] = {-0.1110483400982, 0.01256736434957, -0.02197325660909};
  const double backward[] = {0.01505932396975, 0.05392111745614, -0.0477162565712};
  for (int i = 0; i < COUNT(cells); ++i) {
    assert_near(field_at(state, "forward", cells[i]), forward[i], 1e-11);
    assert_near(field_at(state, "backward", cells[i]), backward[i], 1e-11);
  }
  baro_destroy(&state);
}

static void compare_with_plain_loop(uint64_t *seed, int cells) {
  double *density = malloc(2 * sizeof(double) * cells), *velocity = density + cells;
  const PlainLaw law = {random_between(seed, 50, 90), random_between(seed, 1, 3)};
  const double wind = random_between(seed, -1, 1), length = random_between(seed, 1, 9);
  fill_randomly(seed, 0.95, 1.1, cells, density);
  fill_randomly(seed, wind - 1, wind + 1, cells, velocity);
  baro_state *state = state_with(
      listed_config(STEPPED, law.kappa, law.gamma, length, cells, density, velocity), ABOUT_ONE);
  PlainTwoScale plain = plain_two_scale_create(law, 1, cells, length, density, velocity);
  assert_ok(baro_advance(state, 1e9, 12));
  for (int step = 0; step < 12; ++step) plain_two_scale_step(&plain, 0);
  assert_near(scalar(state, "time") / plain.time, 1, 1e-12);
  assert_at_most(largest_difference(state, "forward", plain.wave[0]), 1e-12);
  assert_at_most(largest_difference(state, "backward", plain.wave[1]), 1e-12);
  plain_two_scale_flow(&plain, density, velocity);
  assert_at_most(largest_difference(state, "density", density), 1e-11);
  assert_at_most(largest_difference(state, "velocity", velocity), 1e-10);
  plain_two_scale_destroy(&plain);
  baro_destroy(&state);
  free(density);
}

TEST(matches_the_plain_loop_for_every_remainder_of_a_vector_or_block) {
  uint64_t seed = 1;
  for (int cells = 1; cells <= 35; ++cells) compare_with_plain_loop(&seed, cells);
  const int large[] = {4095, 4096, 4097, 8200};
  for (int i = 0; i < COUNT(large); ++i) compare_with_plain_loop(&seed, large[i]);
}

static double variation(const baro_state *state, const char *name) {
  const int cells = field_size(state, name);
  double *q = field(state, name), sum = 0;
  for (int i = 0; i < cells; ++i) sum += fabs(q[i] - q[(i + 1) % cells]);
  free(q);
  return sum;
}

TEST(keeps_its_means_and_never_adds_variation_at_courant_number_one) {
  enum { CELLS = 75 };
  uint64_t seed = 2;
  for (int trial = 0; trial < 6; ++trial) {
    const double eps = pow(10, -1 - trial);
    double density[CELLS], velocity[CELLS];
    fill_randomly(&seed, 1 - eps, 1 + eps, CELLS, density);
    fill_randomly(&seed, -1, 1.2, CELLS, velocity);
    baro_state *state =
        state_with(listed_config(STEPPED, 1 / (eps * eps), 1.4, 3, CELLS, density, velocity),
                   "scheme = { cfl = 1; };");
    const double mass = scalar(state, "mass"), wind = field_mean(state, "velocity");
    for (int step = 0; step < 100; ++step) {
      const double forward = variation(state, "forward"), backward = variation(state, "backward");
      assert_ok(baro_advance(state, 1e9, 1));
      assert_at_most(variation(state, "forward"), forward * (1 + 1e-14));
      assert_at_most(variation(state, "backward"), backward * (1 + 1e-14));
    }
    assert_near(field_mean(state, "forward"), 0, 1e-15);
    assert_near(field_mean(state, "backward"), 0, 1e-15);
    assert_near(field_mean(state, "velocity"), wind, 1e-15);
    assert_near(scalar(state, "mass"), mass, 2e-15);
    baro_destroy(&state);
  }
}

TEST(converges_at_first_order) {
  const char *names[] = {"forward", "backward", "velocity"};
  baro_state *coarse = state_with(paper_config(STEPPED, 0.05, 1, 256), ABOUT_ONE);
  baro_state *fine = state_with(paper_config(STEPPED, 0.05, 1, 512), ABOUT_ONE);
  assert_ok(baro_advance(coarse, 1.5, 0));
  assert_ok(baro_advance(fine, 1.5, 0));
  for (int i = 0; i < COUNT(names); ++i) {
    const double ratio = error_by_characteristics(coarse, names[i], 0.05) /
                         error_by_characteristics(fine, names[i], 0.05);
    assert_near(log2(ratio), 1, 0.07);
  }
  baro_destroy(&coarse);
  baro_destroy(&fine);
}

TEST(opens_a_jump_across_the_sonic_value_into_a_fan) {
  baro_state *state = make_state(
      "domain = { start = -1; end = 1; cells = 800; }; fluid = { kappa = 1e4; gamma = 1; };"
      "initial = { density = 1; velocity = \"x < 0 ? -2 : 2\"; };" STEPPED);
  assert_ok(baro_advance(state, 0.5, 0));
  for (int i = -3; i <= 3; ++i) assert_near(sample(state, "forward", 0.1 * i), 0.2 * i, 0.015);
  baro_destroy(&state);
}

TEST(takes_the_same_steps_at_any_mach_number) {
  double steps = 0;
  for (int power = 1; power <= 8; ++power) {
    baro_state *state = state_with(paper_config(STEPPED, pow(10, -power), 1, 128), ABOUT_ONE);
    assert_ok(baro_advance(state, 2.5, 0));
    if (power == 1) steps = scalar(state, "steps");
    assert_near(scalar(state, "steps"), steps, 0);
    baro_destroy(&state);
  }
  assert_near(steps, 2.5 * (1 + sqrt(0.125)) / (0.9 * 2 * M_PI / 128), 1.5);
}

TEST(refuses_a_step_past_courant_number_one) {
  baro_state *state = state_from(paper_config(STEPPED, 0.01, 1, 64)), *before = NULL;
  assert_ok(baro_clone(state, &before));
  const double unit = scalar(state, "stable_dt") / 0.9;
  assert_fails(baro_step(state, 1.01 * unit), BARO_ERROR_UNSTABLE, "Courant");
  assert_same_bits(state, before);
  assert_ok(baro_step(state, 0.999 * unit));
  baro_destroy(&state);
  baro_destroy(&before);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(matches_an_independent_prototype),
      cmocka_unit_test(matches_the_plain_loop_for_every_remainder_of_a_vector_or_block),
      cmocka_unit_test(keeps_its_means_and_never_adds_variation_at_courant_number_one),
      cmocka_unit_test(converges_at_first_order),
      cmocka_unit_test(opens_a_jump_across_the_sonic_value_into_a_fan),
      cmocka_unit_test(takes_the_same_steps_at_any_mach_number),
      cmocka_unit_test(refuses_a_step_past_courant_number_one),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
