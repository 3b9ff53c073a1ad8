/* The law that a table becomes, read from the fields of states at rest. */
#include "laws/tables.h"

enum { points = 2001 };

/* A config whose cells hold evenly spaced densities from `lowest` to `highest`. */
static baro_config *ramp(const char *scheme, double lowest, double highest) {
  baro_config *config = make_config(
      "domain = { end = 1; cells = %d; }; scheme = { name = \"%s\"; }; fluid = { gamma = 1; };",
      points, scheme);
  double density[points];
  for (int i = 0; i < points; ++i) {
    density[i] = fmin(lowest + (highest - lowest) * i / (points - 1), highest);
  }
  assert_ok(baro_config_set_array(config, "initial.density", density, points));
  return config;
}

/* Rows with uneven gaps, whose slopes only rise if the table is to be convex. */
static int random_table(uint64_t *seed, int convex, double *density, double *pressure) {
  const int rows = (int)random_between(seed, 2, 12);
  double slope = random_between(seed, 0.1, 2);
  density[0] = random_between(seed, 0.01, 1);
  pressure[0] = random_between(seed, -1, 1);
  for (int row = 1; row < rows; ++row) {
    const double gap = pow(10, random_between(seed, -1.3, 0));
    density[row] = density[row - 1] + gap;
    pressure[row] = pressure[row - 1] + slope * gap;
    slope *= pow(5, random_between(seed, convex ? 0.01 : -1, 1));
  }
  return rows;
}

TEST(it_passes_through_the_rows_rises_and_is_convex_if_they_are) {
  uint64_t seed = 41;
  for (int trial = 0; trial < 60; ++trial) {
    const int convex = trial % 2;
    double rows[points];
    double pressures[points];
    const int count = random_table(&seed, convex, rows, pressures);
    baro_config *config = ramp(convex ? "kinetic" : "roe", rows[0], rows[count - 1]);
    set_table(config, rows, pressures, count);
    baro_state *state = state_from(config);
    double *pressure = field(state, "pressure");
    double *speed = field(state, "sound_speed");
    const double gap = (rows[count - 1] - rows[0]) / (points - 1);
    for (int i = 1; i < points; ++i) {
      assert_true(pressure[i] > pressure[i - 1] && speed[i - 1] > 0);
      if (!convex) continue;
      /* The slope of a convex function's chord lies between those at its ends. */
      const double chord = (pressure[i] - pressure[i - 1]) / gap;
      assert_at_least(chord, speed[i - 1] * speed[i - 1] * (1 - 1e-9));
      assert_at_most(chord, speed[i] * speed[i] * (1 + 1e-9));
    }
    for (int i = count; i < points; ++i) rows[i] = rows[0], pressures[i] = pressures[0];
    assert_ok(baro_set_field(state, "density", rows, points));
    assert_at_most(largest_difference(state, "pressure", pressures),
                   1e-14 * (1 + fabs(pressures[count - 1])));

    /* The sound speed is continuous at the inner rows. */
    double *on_rows = field(state, "sound_speed");
    for (int i = 1; i < count - 1; ++i) rows[i] *= 1 - 1e-14;
    assert_ok(baro_set_field(state, "density", rows, points));
    assert_at_most(largest_difference(state, "sound_speed", on_rows), 1e-7 * on_rows[count - 1]);
    free(on_rows);
    free(pressure);
    free(speed);
    baro_destroy(&state);
  }
}

TEST(pressure_converges_at_third_order_and_the_sound_speed_at_second) {
  const double gammas[] = {1.4, 7};
  for (int g = 0; g < COUNT(gammas); ++g) {
    const PlainLaw law = {1, gammas[g]};
    baro_config *config = ramp("roe", 0.5, 1.5);
    amend(config, "fluid = { kappa = 1; gamma = %g; };", law.gamma);
    baro_state *formula = state_from(config);
    double *pressure = field(formula, "pressure");
    double *speed = field(formula, "sound_speed");
    double errors[2][2];
    for (int fine = 0; fine < 2; ++fine) {
      config = ramp("roe", 0.5, 1.5);
      tabulate(config, law, 0.5, 1.5, fine ? 201 : 51);
      baro_state *table = state_from(config);
      errors[fine][0] = largest_difference(table, "pressure", pressure);
      errors[fine][1] = largest_difference(table, "sound_speed", speed);
      baro_destroy(&table);
    }
    assert_near(log2(errors[0][0] / errors[1][0]) / 2, 3, 0.15);
    assert_near(log2(errors[0][1] / errors[1][1]) / 2, 2, 0.15);
    free(pressure);
    free(speed);
    baro_destroy(&formula);
  }
}

/* Phi is rho times the integral of p / rho^2 from the first row, here by Simpson's rule. */
TEST(energy_is_the_integral_of_the_pressure) {
  uint64_t seed = 42;
  for (int trial = 0; trial < 20; ++trial) {
    double rows[12];
    double pressures[12];
    const int count = random_table(&seed, trial % 2, rows, pressures);
    for (int row = 0; row < count; ++row) rows[row] += 1, pressures[row] += 2;
    const double top = random_between(&seed, rows[0], rows[count - 1]);
    baro_config *config = ramp("roe", rows[0], top);
    set_table(config, rows, pressures, count);
    baro_state *state = state_from(config);
    double *density = field(state, "density");
    double *pressure = field(state, "pressure");
    double integral = 0;
    for (int i = 0; i < points; ++i) {
      const int weight = i == 0 || i == points - 1 ? 1 : 2 + 2 * (i % 2);
      integral += weight * pressure[i] / (density[i] * density[i]);
      density[i] = top;
    }
    integral *= (top - rows[0]) / (3 * (points - 1));
    assert_ok(baro_set_field(state, "density", density, points));
    assert_near(scalar(state, "energy"), top * integral, 1e-7 * top * integral);
    free(density);
    free(pressure);
    baro_destroy(&state);
  }
}

TEST(an_initial_pressure_reads_back) {
  baro_config *config = make_config(
      "domain = { end = 1; cells = 5; }; fluid = { gamma = 1; }; scheme = { name = \"roe\"; };");
  const double pressure[] = {1, 1.1, 3, 5.5, 20};
  set_table(config, (double[]){1, 2, 3, 5}, (double[]){1, 3, 6, 20}, 4);
  assert_ok(baro_config_set_array(config, "initial.pressure", pressure, 5));
  baro_state *state = state_from(config);
  assert_at_most(largest_difference(state, "pressure", pressure), 1e-13);
  baro_destroy(&state);
}

TEST(a_table_from_zero_admits_vacuum_if_its_rows_tend_to_a_slope_of_zero) {
  const double gammas[] = {1, 1.1, 1.4, 2, 3};
  for (int g = 0; g <= COUNT(gammas); ++g) {
    baro_config *config = ramp("kinetic", 0, 1);
    if (g < COUNT(gammas)) tabulate(config, (PlainLaw){1, gammas[g]}, 0, 1, 20);
    /* p = rho + rho^2 */
    if (g == COUNT(gammas)) set_table(config, (double[]){0, 1, 2, 3}, (double[]){0, 2, 6, 12}, 4);
    baro_state *state = NULL;
    if (g == 0 || g == COUNT(gammas)) {
      assert_fails(baro_create(config, &state), BARO_ERROR_CONFIG, "vacuum");
    } else {
      assert_ok(baro_create(config, &state));
      assert_near(field_at(state, "sound_speed", 0), 0, 0);
      assert_true(isfinite(scalar(state, "energy")));
    }
    baro_destroy(&state);
    baro_config_destroy(&config);
  }
}

TEST(bad_tables_are_refused_naming_the_row) {
  const double density[] = {1, 2, 3, 4};
  baro_state *state = NULL;
  baro_config *config = ramp("kinetic", 1, 4);
  set_table(config, density, (double[]){1, 2, 2, 5}, 4);
  assert_fails(baro_create(config, &state), BARO_ERROR_CONFIG, "row 3");
  set_table(config, (double[]){1, 3, 2, 4}, density, 4);
  assert_fails(baro_create(config, &state), BARO_ERROR_CONFIG, "row 3");
  set_table(config, density, (double[]){1, 2, 5, 6}, 4);
  assert_int_not_equal(baro_create(config, &state), BARO_OK);
  assert_true(strstr(baro_last_error(), "convex") && strstr(baro_last_error(), "row 3"));
  set_table(config, density, density, 3);
  assert_fails(baro_create(config, &state), BARO_ERROR_CONFIG, "range of the pressure table");
  baro_config_destroy(&config);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(it_passes_through_the_rows_rises_and_is_convex_if_they_are),
      cmocka_unit_test(pressure_converges_at_third_order_and_the_sound_speed_at_second),
      cmocka_unit_test(energy_is_the_integral_of_the_pressure),
      cmocka_unit_test(an_initial_pressure_reads_back),
      cmocka_unit_test(a_table_from_zero_admits_vacuum_if_its_rows_tend_to_a_slope_of_zero),
      cmocka_unit_test(bad_tables_are_refused_naming_the_row),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
