/* Which steps baro_advance takes, in every scheme. */
#include "api/schemes.h"

TEST(an_advance_lands_exactly) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_state *state = state_from(smooth_case(scheme));
    assert_ok(baro_advance(state, 0, 0));
    assert_near(scalar(state, "steps"), 0, 0);
    assert_ok(baro_advance(state, 1e-15, 0));
    assert_near(scalar(state, "time"), 1e-15, 0);
    assert_near(scalar(state, "steps"), 1, 0);
    for (int frame = 1; frame <= 10; ++frame) {
      assert_ok(baro_advance(state, 0.1 * frame, 0));
      assert_near(scalar(state, "time"), 0.1 * frame, 0);
    }
    baro_destroy(&state);
  }
}

/* At rest with c = 1 the step is 0.01, and its multiples don't add up exactly. */
TEST(rounding_leaves_no_sliver_of_a_step) {
  baro_state *state = make_state(
      "domain = { end = 1; cells = 50; }; fluid = { kappa = 1; gamma = 1; };"
      "initial.density = 1; scheme.cfl = 0.5;");
  for (int frame = 1; frame <= 100; ++frame) assert_ok(baro_advance(state, 0.1 * frame, 0));
  assert_near(scalar(state, "steps"), 1000, 0);
  baro_destroy(&state);
}

TEST(short_advances_give_the_bits_of_a_long_one) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_state *whole = state_from(smooth_case(scheme));
    baro_state *parts = state_from(smooth_case(scheme));
    assert_ok(baro_advance(whole, 3, 0));
    for (int calls = 1; scalar(parts, "time") < 3; ++calls) {
      assert_ok(baro_advance(parts, 3, 3));
      assert_near(scalar(parts, "steps"), fmin(3 * calls, scalar(whole, "steps")), 0);
    }
    assert_same_bits(whole, parts);
    baro_destroy(&whole);
    baro_destroy(&parts);
  }
}

TEST(stable_dt_is_the_next_step) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_state *advanced = state_from(smooth_case(scheme));
    baro_state *stepped = state_from(smooth_case(scheme));
    const int exact = scheme >= stepped_one_fluid_schemes && scheme < one_fluid_schemes;
    assert_int_equal(isinf(scalar(stepped, "stable_dt")) != 0, exact);
    for (int step = 1; step <= 5; ++step) {
      assert_ok(baro_step(stepped, exact ? 8 : scalar(stepped, "stable_dt")));
      assert_ok(baro_advance(advanced, exact ? 8 * step : 1e9, 1));
    }
    assert_same_bits(advanced, stepped);
    baro_destroy(&advanced);
    baro_destroy(&stepped);
  }
}

TEST(a_step_that_cannot_move_the_clock_is_an_error) {
  for (int scheme = 0; scheme < stepped_one_fluid_schemes; ++scheme) {
    baro_config *config = smooth_case(scheme);
    amend(config, "initial.time = 1e18;");
    baro_state *state = state_from(config);
    assert_fails(baro_advance(state, 2e18, 0), BARO_ERROR_UNSTABLE, "too small to change the time");
    assert_near(scalar(state, "time"), 1e18, 0);
    baro_destroy(&state);
  }
}

TEST(the_start_of_the_clock_does_not_matter) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_config *config = smooth_case(scheme);
    amend(config, "initial.time = -4;");
    baro_state *early = state_from(config);
    baro_state *plain = state_from(smooth_case(scheme));
    assert_ok(baro_advance(early, -3.5, 0));
    assert_ok(baro_advance(plain, 0.5, 0));
    double *velocity = field(plain, "velocity");
    assert_at_most(largest_difference(early, "velocity", velocity), 1e-14);
    free(velocity);
    baro_destroy(&early);
    baro_destroy(&plain);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_advance_lands_exactly),
      cmocka_unit_test(rounding_leaves_no_sliver_of_a_step),
      cmocka_unit_test(short_advances_give_the_bits_of_a_long_one),
      cmocka_unit_test(stable_dt_is_the_next_step),
      cmocka_unit_test(a_step_that_cannot_move_the_clock_is_an_error),
      cmocka_unit_test(the_start_of_the_clock_does_not_matter),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
