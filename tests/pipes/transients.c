/* Unsteady flow in a pipe: friction of any stiffness, convergence, and rough data. */
#include "pipes/tube.h"

/* Uniform flow decays as u0 / (1 + drag u0 t). */
TEST(friction_slows_a_stream_and_never_reverses_it) {
  const double speeds[] = {0.3, -0.9, 2};
  for (int k = 0; k < 2 * 3 * 7; ++k) {
    const double drag = pow(30, floor(k / 6.0));
    const double speed = speeds[k / 2 % 3];
    baro_config *config = tube(1 + k % 2, 1.4, 200, PERIODIC, PERIODIC);
    amend(config, "pipe = { diameter = 0.5; friction = %g; }; initial.velocity = %g;", drag, speed);
    baro_state *state = state_from(config);
    double before = 1;
    while (scalar(state, "time") < 2) {
      assert_ok(baro_advance(state, 2, 1));
      const double share = field_at(state, "velocity", 7) / speed;
      assert_at_least(share, 0);
      assert_at_most(share, before);
      before = share;
    }
    assert_at_most(scalar(state, "steps"), 1.1 * 2 * 200 * (1 + fabs(speed)) / 0.9);
    assert_near(before * (1 + drag * fabs(speed) * 2), 1, drag == 1 ? 0.005 : 0.05);
    baro_destroy(&state);
  }
}

/* Where friction rules, drag rho u |u| = -p_x, and a bump spreads with no new extreme. */
TEST(stiff_friction_makes_a_diffusion) {
  for (int k = 0; k < 6; ++k) {
    const double drag = 1e5 * pow(100, floor(k / 2.0));
    baro_config *config = tube(1 + k % 2, 1, 100, PERIODIC, PERIODIC);
    amend(config, "pipe = { diameter = 0.5; friction = %g; };", drag);
    amend(config, "initial.density = \"1 + 0.2*cos(2*pi*x)\";");
    baro_state *state = state_from(config);
    assert_ok(baro_advance(state, 1, 0));
    const double slope = 100 * (field_at(state, "density", 24) - field_at(state, "density", 25));
    const double speed = sqrt(slope / (drag * sample(state, "density", 0.25)));
    assert_near(sample(state, "velocity", 0.25), speed, 0.02 * speed);
    assert_at_most(departure(state, "density", 1), 0.2);
    baro_destroy(&state);
  }
}

static double *smooth_run(int order, int cells) {
  baro_config *config = tube(order, 1.4, cells, PERIODIC, PERIODIC);
  amend(config,
        "pipe = { diameter = \"1 + 0.1*sin(2*pi*x)\"; elevation = \"0.01*cos(2*pi*x)\";"
        "         friction = 2; };"
        "initial = { density = \"1 + 0.05*sin(2*pi*x)\"; velocity = 0.2; };");
  baro_state *state = state_from(config);
  assert_ok(baro_advance(state, 0.4, 0));
  double *velocity = field(state, "velocity");
  baro_destroy(&state);
  return velocity;
}

static double change_on_refining(int order, int cells) {
  double *coarse = smooth_run(order, cells);
  double *fine = smooth_run(order, 2 * cells);
  double change = 0;
  for (size_t i = 0; i < (size_t)cells; ++i) {
    change += fabs(coarse[i] - 0.5 * (fine[2 * i] + fine[2 * i + 1])) / cells;
  }
  free(coarse);
  free(fine);
  return change;
}

TEST(each_order_keeps_its_rate_with_all_three_sources) {
  for (int order = 1; order <= 2; ++order) {
    const double rate = 0.5 * log2(change_on_refining(order, 100) / change_on_refining(order, 400));
    print_message("order %d: %.2f\n", order, rate);
    assert_at_least(rate, 0.9 * order);
  }
}

/* At a junction of areas 1 and 3, half of a weak pulse goes on and half returns inverted. */
TEST(a_step_in_area_splits_a_pulse_as_acoustics_says) {
  baro_config *config = tube(2, 1.4, 800, WALL, WALL);
  amend(config,
        "pipe.area = \"x < 0.5 ? 1 : 3\";"
        "initial = { density = \"1 + 1e-6*exp(-400*(x - 0.25)^2)\";"
        "            velocity = \"1e-6*exp(-400*(x - 0.25)^2)\"; };");
  baro_state *state = state_from(config);
  assert_ok(baro_advance(state, 0.5, 0));
  assert_near((sample(state, "density", 0.75) - 1) / 1e-6, 0.5, 2e-3);
  assert_near((sample(state, "density", 0.25) - 1) / 1e-6, -0.5, 2e-3);
  baro_destroy(&state);
}

/* On an even slope, a dam break is the level one seen from a falling frame. */
TEST(a_dam_break_on_a_slope_falls_with_the_fluid) {
  for (int k = 0; k < 4; ++k) {
    const double ahead = k < 2 ? 0.3 : 0;
    baro_config *config = tube(1 + k % 2, 2, 1200, WALL, WALL);
    amend(config,
          "domain = { start = -1.5; end = 1.5; }; pipe = { gravity = 1; elevation = \"-0.5*x\"; };"
          "initial.density = \"x < 0 ? 1 : %g\";",
          ahead);
    double speeds[400];
    double density[400];
    double velocity[400];
    for (int i = 0; i < 400; ++i) speeds[i] = -1.5 + (i + 0.5) / 100;
    assert_ok(baro_riemann(config, 1, 0, ahead, 0, speeds, density, velocity, 400));
    baro_state *state = state_from(config);
    assert_ok(baro_advance(state, 0.3, 0));
    double error = 0;
    for (int i = 0; i < 400; ++i) {
      error += 0.003 * fabs(sample(state, "density", 0.3 * speeds[i] + 0.25 * 0.09) - density[i]);
    }
    print_message("order %d, %g ahead: %.1e\n", 1 + k % 2, ahead, error);
    assert_at_most(error, k % 2 ? 2e-3 : 6e-3);
    baro_destroy(&state);
  }
}

TEST(rough_pipes_and_data_keep_their_mass_and_their_step) {
  enum { cells = 40 };
  const double gammas[] = {1, 1.4, 2, 3};
  uint64_t seed = 12;
  for (int trial = 0; trial < 120; ++trial) {
    const double gamma = gammas[trial / 2 % 4];
    const double violence = random_between(&seed, 0.1, 4);
    double values[4][cells];
    for (int i = 0; i < cells; ++i) {
      const int dry = violence > 3 && gamma > 1 && random_between(&seed, 0, 1) < 0.2;
      values[0][i] = dry ? 0 : pow(10, -random_between(&seed, 0, violence));
      values[1][i] = random_between(&seed, -0.5, 0.5) * violence;
      values[2][i] = exp(random_between(&seed, 0, 0.5 * violence));
      values[3][i] = random_between(&seed, 0, 0.02 * violence);
    }
    const char *end = trial / 8 % 2 ? WALL : PERIODIC;
    baro_config *config = tube(1 + trial % 2, gamma, cells, end, end);
    const char *const keys[] = {"initial.density", "initial.velocity", "pipe.diameter",
                                "pipe.elevation"};
    for (int k = 0; k < 4; ++k) assert_ok(baro_config_set_array(config, keys[k], values[k], cells));
    amend(config, "pipe.friction = %g;", trial % 3 ? pow(10, random_between(&seed, -2, 6)) : 0);
    baro_state *state = state_from(config);
    const double mass = scalar(state, "mass");
    const double energy = scalar(state, "energy");
    assert_ok(baro_advance(state, 1, 2000));
    assert_near(scalar(state, "time"), 1, 0);
    assert_near(scalar(state, "mass"), mass, 1e-14 * mass);
    assert_at_most(scalar(state, "energy"), energy + 9.81 * 0.02 * violence * mass);
    baro_destroy(&state);
  }
}

TEST(other_schemes_refuse_a_pipe) {
  const char *const schemes[] = {"order = 5;", "name = \"kinetic\";", "name = \"two-scale\";"};
  const char *const pipes[] = {"area = \"1 + x\";", "elevation = \"x\";",
                               "diameter = 1; friction = 0.1;"};
  for (int k = 0; k < 9; ++k) {
    assert_fails(try_case("domain = { end = 1; cells = 8; }; fluid = { kappa = 1; gamma = 1; };"
                          "initial.density = 1; scheme = { %s }; pipe = { %s };",
                          schemes[k % 3], pipes[k / 3]),
                 BARO_ERROR_UNSUPPORTED, "roe");
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(friction_slows_a_stream_and_never_reverses_it),
      cmocka_unit_test(stiff_friction_makes_a_diffusion),
      cmocka_unit_test(each_order_keeps_its_rate_with_all_three_sources),
      cmocka_unit_test(a_step_in_area_splits_a_pulse_as_acoustics_says),
      cmocka_unit_test(a_dam_break_on_a_slope_falls_with_the_fluid),
      cmocka_unit_test(rough_pipes_and_data_keep_their_mass_and_their_step),
      cmocka_unit_test(other_schemes_refuse_a_pipe),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
