/* baro_riemann against closed forms, the jump conditions and the conservation laws. */
#include "laws/tables.h"

typedef struct {
  double density, velocity;
} Flow;

static Flow exact_at(const baro_config *fluid, Flow left, Flow right, double speed) {
  Flow flow = {NAN, NAN};
  assert_ok(baro_riemann(fluid, left.density, left.velocity, right.density, right.velocity, &speed,
                         &flow.density, &flow.velocity, 1));
  return flow;
}

static void assert_flow(Flow flow, double density, double velocity, double tolerance) {
  assert_near(flow.density, density, tolerance);
  assert_near(flow.velocity, velocity, tolerance);
}

static baro_config *polytropic(PlainLaw law) {
  return make_config("fluid = { kappa = %.17g; gamma = %.17g; };", law.kappa, law.gamma);
}

/* p = rho^2 / 2 as a formula, as Tait's law, and as a table, whose spline is exact for it. */
static baro_config *shallow_water(int form) {
  if (form == 0) return polytropic((PlainLaw){0.5, 2});
  baro_config *config = make_config(
      "fluid = { law = \"tait\"; gamma = 2; reference_density = 4; reference_pressure = 100;"
      "          reference_sound_speed = 2; };");
  if (form == 2) tabulate(config, (PlainLaw){0.5, 2}, 0, 5, 11);
  return config;
}

/* The dam break of PyClaw's examples/shallow_1d. */
TEST(the_middle_state_of_a_wet_dam_break) {
  for (int form = 0; form < 3; ++form) {
    baro_config *fluid = shallow_water(form);
    const Flow deep = {3, 0};
    const Flow shallow = {1, 0};
    assert_flow(exact_at(fluid, deep, shallow, 0), 1.848576603097, 0.744854216980, 1e-11);
    assert_flow(exact_at(fluid, shallow, deep, 0), 1.848576603097, -0.744854216980, 1e-11);
    baro_config_destroy(&fluid);
  }
}

TEST(ritters_solution_and_its_mirror_image) {
  for (int form = 0; form < 3; ++form) {
    baro_config *fluid = shallow_water(form);
    for (int k = -15; k <= 25; ++k) {
      const double speed = 0.1 * k + 0.01;
      const double c = fmin(fmax((2 - speed) / 3, 0), 1);
      const double u = c > 0 ? 2 - 2 * c : 0;
      assert_flow(exact_at(fluid, (Flow){1, 0}, (Flow){0, 5}, speed), c * c, u, 1e-12);
      assert_flow(exact_at(fluid, (Flow){0, 5}, (Flow){1, 0}, -speed), c * c, -u, 1e-12);
    }
    baro_config_destroy(&fluid);
  }
}

TEST(fans_that_part_leave_a_vacuum) {
  for (int form = 0; form < 3; ++form) {
    baro_config *fluid = shallow_water(form);
    const Flow left = {1, -3};
    const Flow right = {4, 5};
    assert_flow(exact_at(fluid, left, right, -0.99), 0, 0, 0);
    assert_flow(exact_at(fluid, left, right, 0.99), 0, 0, 0);
    assert_flow(exact_at(fluid, left, right, -2.5), 0.25, -2, 1e-12);
    assert_flow(exact_at(fluid, left, right, 4), 1, 3, 1e-12);
    assert_flow(exact_at(fluid, (Flow){0, 1}, (Flow){0, -1}, 0), 0, 0, 0);
    baro_config_destroy(&fluid);
  }
}

/* With c = 1, streams that part at u leave the density exp(-u), and streams that meet at u make
 * one whose root s obeys s - 1/s = u. */
TEST(isothermal_closed_forms_are_the_limit_as_gamma_tends_to_1) {
  for (int k = 0; k < 2; ++k) {
    baro_config *fluid = polytropic((PlainLaw){1, 1 + k * 1e-13});
    assert_flow(exact_at(fluid, (Flow){1, -3}, (Flow){1, 3}, 0), exp(-3), 0, 1e-12);
    assert_flow(exact_at(fluid, (Flow){1, -3}, (Flow){1, 3}, 3), exp(-1), 2, 1e-12);
    assert_flow(exact_at(fluid, (Flow){1, 1.5}, (Flow){1, -1.5}, 0), 4, 0, 1e-12);
    assert_near(log(exact_at(fluid, (Flow){1, -200}, (Flow){1, 200}, 0).density), -200, 1e-8);
    baro_config_destroy(&fluid);
  }
}

/* Builds the two sides from a chosen middle state, by the jump conditions or the invariant. */
static Flow outer_state(PlainLaw law, Flow middle, double density, double side) {
  const double inner_ratio = plain_pressure_ratio(law, middle.density);
  const double outer_ratio = plain_pressure_ratio(law, density);
  const double shock = sqrt((middle.density * inner_ratio - density * outer_ratio) *
                            (1 / density - 1 / middle.density));
  const double fan =
      2 * (sqrt(law.gamma * inner_ratio) - sqrt(law.gamma * outer_ratio)) / (law.gamma - 1);
  return (Flow){density, middle.velocity - side * (density < middle.density ? shock : fan)};
}

TEST(middle_states_and_shock_speeds_obey_rankine_and_hugoniot) {
  uint64_t seed = 31;
  for (int trial = 0; trial < 300; ++trial) {
    const PlainLaw law = {random_between(&seed, 0.1, 10), random_between(&seed, 1.05, 4)};
    const Flow middle = {1, random_between(&seed, -2, 2)};
    const Flow left = outer_state(law, middle, pow(10, random_between(&seed, -4, 1)), -1);
    const Flow right = outer_state(law, middle, pow(10, random_between(&seed, -4, 1)), 1);
    baro_config *fluid = polytropic(law);
    assert_flow(exact_at(fluid, left, right, middle.velocity), 1, middle.velocity, 1e-11);
    if (right.density < 1) {
      const double speed = (middle.velocity - right.density * right.velocity) / (1 - right.density);
      assert_flow(exact_at(fluid, left, right, speed - 1e-9), 1, middle.velocity, 1e-11);
      assert_flow(exact_at(fluid, left, right, speed + 1e-9), right.density, right.velocity, 0);
    }
    baro_config_destroy(&fluid);
  }
}

/* Over |x / t| < 10 the mass and momentum change by the fluxes at the two ends. The tables are
 * coarse, and one has straight stretches and corners. */
TEST(solutions_for_tables_conserve_mass_and_momentum) {
  enum { points = 8000 };
  static double speeds[points], density[points], velocity[points];
  for (int i = 0; i < points; ++i) speeds[i] = -10 + 20 * (i + 0.5) / points;
  const double rows[] = {0.1, 1, 2, 3, 4, 5, 9};
  const double tables[2][7] = {{0.1, 1, 3, 6, 11, 20, 70}, {0.1, 1, 2, 6, 10, 14, 50}};
  const int pairs[][2] = {{4, 1}, {2, 3}, {3, 3}};
  for (int k = 0; k < 6 * COUNT(pairs); ++k) {
    const double *pressure = tables[k % 2];
    const int l = pairs[k / 6][0];
    const int r = pairs[k / 6][1];
    const double u = k / 2 % 3 - 1;
    baro_config *fluid = make_config("fluid = { law = \"table\"; };");
    set_table(fluid, rows, pressure, COUNT(rows));
    assert_ok(baro_riemann(fluid, rows[l], u, rows[r], -u, speeds, density, velocity, points));
    double mass = 0;
    double momentum = 0;
    for (int i = 0; i < points; ++i) {
      mass += density[i] * 20 / points;
      momentum += density[i] * velocity[i] * 20 / points;
    }
    const double difference = rows[l] - rows[r];
    assert_near(mass, (10 + u) * (rows[l] + rows[r]), 0.01);
    assert_near(momentum, (10 + u) * u * difference + pressure[l] - pressure[r], 0.02);
    baro_config_destroy(&fluid);
  }
}

TEST(a_fine_table_gives_the_solution_for_the_law_that_it_samples) {
  const PlainLaw law = {1, 1.4};
  baro_config *formula = polytropic(law);
  baro_config *table = polytropic(law);
  tabulate(table, law, 0.05, 3, 1000);
  for (int k = -20; k <= 20; ++k) {
    const Flow flow = exact_at(formula, (Flow){2, 0}, (Flow){0.2, 0}, 0.11 * k);
    assert_flow(exact_at(table, (Flow){2, 0}, (Flow){0.2, 0}, 0.11 * k), flow.density,
                flow.velocity, 1e-5);
  }
  baro_config_destroy(&formula);
  baro_config_destroy(&table);
}

TEST(what_has_no_solution_is_refused) {
  const double speed = 0;
  double density = 7;
  double velocity = 7;
  baro_config *fluid = polytropic((PlainLaw){1, 1});
  assert_fails(baro_riemann(fluid, 1, 0, 0, 0, &speed, &density, &velocity, 1), BARO_ERROR_ARGUMENT,
               "gamma = 1");
  assert_fails(baro_riemann(fluid, -1, 0, 1, 0, &speed, &density, &velocity, 1),
               BARO_ERROR_ARGUMENT, "negative");
  assert_fails(baro_riemann(fluid, 1, NAN, 1, 0, &speed, &density, &velocity, 1),
               BARO_ERROR_ARGUMENT, "finite");
  tabulate(fluid, (PlainLaw){1, 1.4}, 0.5, 2, 10);
  for (int sign = -1; sign <= 1; sign += 2) {
    assert_int_not_equal(
        baro_riemann(fluid, 1, 3 * sign, 1, -3 * sign, &speed, &density, &velocity, 1), BARO_OK);
    assert_non_null(strstr(baro_last_error(), "outside the range"));
  }
  set_table(fluid, (double[]){0.5, 1, 2}, (double[]){1, 3, 4}, 3);
  assert_fails(baro_riemann(fluid, 1, 0, 1.5, 0, &speed, &density, &velocity, 1),
               BARO_ERROR_UNSUPPORTED, "convex");
  assert_true(density == 7 && velocity == 7);
  baro_config_destroy(&fluid);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_middle_state_of_a_wet_dam_break),
      cmocka_unit_test(ritters_solution_and_its_mirror_image),
      cmocka_unit_test(fans_that_part_leave_a_vacuum),
      cmocka_unit_test(isothermal_closed_forms_are_the_limit_as_gamma_tends_to_1),
      cmocka_unit_test(middle_states_and_shock_speeds_obey_rankine_and_hugoniot),
      cmocka_unit_test(solutions_for_tables_conserve_mass_and_momentum),
      cmocka_unit_test(a_fine_table_gives_the_solution_for_the_law_that_it_samples),
      cmocka_unit_test(what_has_no_solution_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
