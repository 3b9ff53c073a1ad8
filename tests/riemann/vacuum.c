/* Vacuum: no NaN, no negative density, no collapse of the step and no lost mass. */
#include "riemann/shock_tube.h"

enum { cells = 200 };

static const char *const walls =
    "boundary = { left = { type = \"wall\"; }; right = { type = \"wall\"; }; };";

/* Runs to `time`, checking the state every few steps. No exact wave is faster than `speed`, and
 * the run may take three times the steps that this asks for on the narrowest cell. */
static void run_soundly(baro_state *state, Solver solver, double time, double speed) {
  const double cfl = strcmp(solver.name, "kinetic") == 0 ? 0.4 : solver.order == 5 ? 0.4 : 0.9;
  const double narrowest = (solver.stretched ? 1.0 : 2.0) / cells;
  while (scalar(state, "time") < time) {
    assert_ok(baro_advance(state, time, 7));
    assert_at_most(scalar(state, "steps"), 3 * time * speed / (cfl * narrowest));
    double *density = field(state, "density");
    double *velocity = field(state, "velocity");
    for (int i = 0; i < cells; ++i) {
      assert_at_least(density[i], 0);
      assert_true(isfinite(density[i]) && isfinite(velocity[i]));
    }
    free(density);
    free(velocity);
  }
}

static void assert_mass_balances(const baro_state *state, double mass) {
  const double gain = scalar(state, "mass_through_left") - scalar(state, "mass_through_right");
  assert_near(scalar(state, "mass"), mass + gain, 1e-14 * mass);
}

TEST(a_dam_breaks_onto_a_dry_or_nearly_dry_bed) {
  const double beds[] = {0, 1e-300, 1e-33};
  for (int k = 0; k < COUNT(solvers); ++k) {
    for (int bed = 0; bed < COUNT(beds); ++bed) {
      const Tube rightward = {"dam break", 0.5, 2, 1, 0, beds[bed], 0, 0.35};
      const Tube tube = bed == 1 ? mirrored(rightward) : rightward;
      announce(tube, solvers[k]);
      baro_state *state = state_from(tube_config(tube, solvers[k], cells));
      run_soundly(state, solvers[k], tube.time, 2);
      assert_mass_balances(state, 1);
      assert_at_most(errors_of(state, tube).density, 0.025);
      baro_destroy(&state);
    }
  }
}

TEST(gases_of_any_gamma_expand_into_vacuum) {
  const double gammas[] = {1.1, 1.4, 3, 7};
  for (int k = 0; k < COUNT(solvers); ++k) {
    for (int g = 0; g < COUNT(gammas); ++g) {
      const double front = fmax(2 / (gammas[g] - 1), 1);
      const Tube tube = {"expansion", 1 / gammas[g], gammas[g], 1, 0, 0, 0, 0.2};
      announce(tube, solvers[k]);
      baro_state *state = state_from(tube_config(tube, solvers[k], cells));
      run_soundly(state, solvers[k], tube.time, front);
      assert_mass_balances(state, 1);
      assert_at_most(errors_of(state, tube).density, 0.025);
      baro_destroy(&state);
    }
  }
}

/* The exact vacuum spans |x / t| < 7 - 2 sqrt(9.81) = 0.736. */
TEST(flow_that_tears_apart_opens_a_vacuum) {
  const Tube tube = {"tearing", 9.81 / 2, 2, 1, -7, 1, 7, 0.07};
  for (int k = 0; k < COUNT(solvers); ++k) {
    announce(tube, solvers[k]);
    baro_state *state = state_from(tube_config(tube, solvers[k], cells));
    run_soundly(state, solvers[k], tube.time, 7 + sqrt(9.81));
    assert_mass_balances(state, 2);
    assert_at_most(sample(state, "density", 0), 0.01);
    assert_at_most(errors_of(state, tube).density, 0.05);
    baro_destroy(&state);
  }
}

/* The fluid leaves the left wall at 2.5 times its escape speed, piles up on the right one, and
 * floods back. */
TEST(flow_leaves_a_wall_and_returns) {
  const Tube tube = {"leaving a wall", 0.5, 2, 1, 5, 1, 5, 0.15};
  for (int k = 0; k < COUNT(solvers); ++k) {
    announce(tube, solvers[k]);
    baro_config *config = tube_config(tube, solvers[k], cells);
    amend(config, "%s", walls);
    baro_state *state = state_from(config);
    run_soundly(state, solvers[k], tube.time, 6);
    assert_at_most(sample(state, "density", -0.9), 0.01);
    const double energy = scalar(state, "energy");
    run_soundly(state, solvers[k], 1.2, 6);
    assert_at_least(sample(state, "density", -0.9), 0.05);
    assert_near(scalar(state, "mass"), 2, 2e-14);
    assert_at_most(scalar(state, "energy"), energy);
    baro_destroy(&state);
  }
}

TEST(an_empty_domain_stays_empty) {
  const Tube tube = {"empty", 1, 1.4, 0, 0, 0, 0, 1};
  for (int k = 0; k < COUNT(solvers); ++k) {
    announce(tube, solvers[k]);
    baro_state *state = solve(tube, solvers[k], 20);
    assert_near(scalar(state, "mass"), 0, 0);
    assert_near(scalar(state, "velocity_variation"), 0, 0);
    assert_near(scalar(state, "energy"), 0, 0);
    baro_destroy(&state);
  }
}

TEST(an_isothermal_vacuum_is_refused_with_the_reason) {
  for (int k = 0; k < COUNT(solvers); ++k) {
    Tube tube = {"isothermal", 1, 1, 1, 0, 0, 0, 0.05};
    announce(tube, solvers[k]);
    baro_config *config = tube_config(tube, solvers[k], cells);
    baro_state *state = NULL;
    assert_fails(baro_create(config, &state), BARO_ERROR_CONFIG, "infinite speed");
    baro_config_destroy(&config);

    tube.right_density = 1e-12;
    state = state_from(tube_config(tube, solvers[k], cells));
    const double empty[cells] = {1};
    assert_fails(baro_set_field(state, "density", empty, cells), BARO_ERROR_ARGUMENT, "gamma = 1");
    run_soundly(state, solvers[k], tube.time, 20);
    assert_mass_balances(state, 1 + 1e-12);
    baro_destroy(&state);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_dam_breaks_onto_a_dry_or_nearly_dry_bed),
      cmocka_unit_test(gases_of_any_gamma_expand_into_vacuum),
      cmocka_unit_test(flow_that_tears_apart_opens_a_vacuum),
      cmocka_unit_test(flow_leaves_a_wall_and_returns),
      cmocka_unit_test(an_empty_domain_stays_empty),
      cmocka_unit_test(an_isothermal_vacuum_is_refused_with_the_reason),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
