/* The examples in SI units, against formulas, a measurement and another code. */
#include "support/support.h"

static baro_config *example(const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/docs/examples/%s.cfg", SOURCE_DIR, name);
  baro_config *config = make_config("threads = 1;");
  assert_ok(baro_config_read_file(config, path));
  return config;
}

static const char *const schemes[] = {"order = 2;", "order = 1;", "order = 5;",
                                      "name = \"kinetic\";"};
static const double tank = 998 * 9.80665 * 22;

TEST(water_hammer_reaches_joukowskys_pressure_and_then_cavitates) {
  for (int k = 0; k < COUNT(schemes); ++k) {
    baro_config *config = example("water-hammer");
    amend(config, "scheme = { %s };", schemes[k]);
    baro_state *state = state_from(config);
    double plateau = 0;
    for (int millisecond = 20; millisecond < 55; ++millisecond) {
      assert_ok(baro_advance(state, 1e-3 * (millisecond + 0.5), 0));
      plateau += sample(state, "pressure", 37.23) / 35;
    }
    assert_near(plateau, tank + 998 * 1319 * 1.4, 0.01 * 2058e3);
    assert_near(plateau, 2086e3, 0.03 * 2086e3);
    assert_true(isinf(scalar(state, "cavitation_time")));
    assert_null(baro_warning(state, 0));

    /* The reflection returns at 2L/c. The pressure then falls by twice the rise in 9 ms. */
    assert_ok(baro_advance(state, 0.075, 0));
    const double share = (plateau - (2339 - 101325)) / (2 * (plateau - tank));
    assert_near(scalar(state, "cavitation_time"), 2 * 37.23 / 1319 + 0.009 * share, 5e-4);
    assert_non_null(strstr(baro_warning(state, 0), "unreliable"));
    print_message("%s plateau %.1f kPa, cavitation at %.4f s\n", schemes[k], plateau / 1e3,
                  scalar(state, "cavitation_time"));
    baro_destroy(&state);
  }
}

TEST(gentle_water_hammer_has_the_period_4l_over_c) {
  baro_config *config = example("water-hammer");
  amend(config, "parameters.speed = 0.1;");
  baro_state *state = state_from(config);
  double rises[6];
  assert_ok(baro_advance(state, 0.02, 0));
  for (int found = 0; found < COUNT(rises);) {
    const double start = scalar(state, "time");
    const double before = sample(state, "pressure", 37.23) - tank;
    assert_at_most(start, 1);
    assert_ok(baro_advance(state, 2, 1));
    const double after = sample(state, "pressure", 37.23) - tank;
    if (before >= 0 || after < 0) continue;
    rises[found++] = start + (scalar(state, "time") - start) * before / (before - after);
  }
  const double periods = (rises[5] - rises[0]) / 5 / (4 * 37.23 / 1319);
  print_message("%.6f times 4L/c\n", periods);
  assert_near(periods, 1, 1e-3);
  assert_true(isinf(scalar(state, "cavitation_time")));
  baro_destroy(&state);
}

/* GasTranSim.jl's model drops rho u^2. The other row is from a solution of the full equations. */
TEST(the_gas_line_follows_the_reference) {
  const double times[] = {660, 900, 1740, 1860, 3600};
  const double full[] = {5.298, 4.030, 2.767, 4.539, 6.4723};
  const double gastransim[] = {5.350, 4.091, 2.833, 4.514, 6.4723};
  baro_state *state = state_from(example("gas-line"));
  const double mass = scalar(state, "mass");
  for (int i = 0; i < COUNT(times); ++i) {
    assert_ok(baro_advance(state, times[i], 0));
    const double outlet = sample(state, "pressure", 20000) / 1e6;
    print_message("%g s: %.4f MPa\n", times[i], outlet);
    assert_near(outlet, full[i], 0.003 * full[i]);
    assert_near(outlet, gastransim[i], 0.03 * gastransim[i]);
  }
  const double drawn = 787.63 * 1200 + 78.76 * 1800.5;
  assert_near(scalar(state, "mass_through_right"), drawn, 1e-13 * drawn);
  assert_near(scalar(state, "mass"), mass + scalar(state, "mass_through_left") - drawn,
              1e-12 * mass);
  baro_destroy(&state);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(water_hammer_reaches_joukowskys_pressure_and_then_cavitates),
      cmocka_unit_test(gentle_water_hammer_has_the_period_4l_over_c),
      cmocka_unit_test(the_gas_line_follows_the_reference),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
