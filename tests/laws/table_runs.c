/* Every scheme runs with a table as it does with the law that the table samples. */
#include "laws/tables.h"

static const char *const schemes[] = {
    "name = \"roe\"; order = 1;",
    "name = \"roe\"; order = 2;",
    "name = \"roe\"; order = 5;",
    "name = \"kinetic\";",
    "name = \"two-fluid-macro\";",
    "name = \"two-fluid-macro\"; pressure = \"explicit\";",
    "name = \"two-fluid-meso\";",
    "name = \"two-scale\"; order = 1;",
    "name = \"two-scale\"; order = 1; evolution = \"roe\";",
};
enum { shock_capturing = 4, stepping = 7, cells = 64 };

static const PlainLaw law = {1, 1.4};

/* With no rows, the law itself. */
static void add_fluid(baro_config *config, const char *group, const char *rest, int rows,
                      double lowest, double highest) {
  amend(config, "%s = { %s %s };", group, rows ? "law = \"table\";" : "kappa = 1; gamma = 1.4;",
        rest);
  double values[2][400];
  for (int row = 0; row < rows; ++row) {
    values[0][row] = lowest + (highest - lowest) * row / (rows - 1);
    values[1][row] = pow(values[0][row], law.gamma);
  }
  for (int column = 0; rows && column < 2; ++column) {
    char key[40];
    snprintf(key, sizeof key, "%s.%s", group, column ? "pressure" : "density");
    assert_ok(baro_config_set_array(config, key, values[column], rows));
  }
}

static baro_state *wave(const char *scheme, int rows, double lowest, double highest) {
  print_message("%s, %d rows\n", scheme, rows);
  baro_config *config = make_config(
      "domain = { end = 1; cells = %d; }; scheme = { %s };"
      "initial = { velocity = \"0.2*sin(2*pi*x)\"; };",
      cells, scheme);
  if (strstr(scheme, "two-fluid")) {
    amend(config, "initial = { volume_fraction = 0.5; density_plus = 1; density_minus = 1; };");
    add_fluid(config, "fluid_plus", "viscosity = 0.02;", rows, lowest, highest);
    add_fluid(config, "fluid_minus", "viscosity = 0.01;", rows, lowest, highest);
  } else {
    amend(config, "initial = { density = 1; };");
    add_fluid(config, "fluid", "", rows, lowest, highest);
  }
  return state_from(config);
}

TEST(runs_converge_to_those_of_the_law_as_rows_are_added) {
  for (int k = 0; k < COUNT(schemes); ++k) {
    baro_state *formula = wave(schemes[k], 0, 0, 0);
    assert_ok(baro_advance(formula, 0.3, 0));
    double *density = field(formula, "density");
    double errors[2];
    for (int fine = 0; fine < 2; ++fine) {
      baro_state *table = wave(schemes[k], fine ? 400 : 10, 0.5, 1.6);
      assert_ok(baro_advance(table, 0.3, 0));
      errors[fine] = largest_difference(table, "density", density);
      baro_destroy(&table);
    }
    assert_at_most(errors[0], 1e-3);
    assert_at_most(errors[1], 0.05 * errors[0]);
    free(density);
    baro_destroy(&formula);
  }
}

/* The wave would take the density from 0.84 to 1.18. */
TEST(a_run_that_leaves_the_table_stops_inside_it_and_says_so) {
  for (int k = 0; k < 2 * stepping; ++k) {
    const double lowest = k % 2 ? 0.9 : 0.5;
    const double highest = k % 2 ? 1.6 : 1.1;
    baro_state *state = wave(schemes[k / 2], 20, lowest, highest);
    assert_fails(baro_advance(state, 0.3, 10000), BARO_ERROR_UNSTABLE,
                 "range of the pressure table");
    assert_non_null(strstr(baro_last_error(), "x = "));
    assert_near(scalar(state, "time"), 0.09, 0.04);
    double *density = field(state, "density");
    for (int i = 0; i < cells; ++i) {
      assert_near(density[i], 0.5 * (lowest + highest), 0.5 * (highest - lowest));
    }
    free(density);
    baro_destroy(&state);
  }
}

TEST(a_table_from_zero_expands_into_vacuum) {
  for (int k = 0; k < shock_capturing; ++k) {
    baro_state *states[2];
    for (int tabulated = 0; tabulated < 2; ++tabulated) {
      baro_config *config = make_config(
          "domain = { end = 1; cells = %d; }; scheme = { %s }; fluid = { kappa = 1; gamma = 1.4; };"
          "initial = { density = \"x > 0.25 && x < 0.5 ? 1 : 0\"; };",
          cells, schemes[k]);
      if (tabulated) tabulate(config, law, 0, 1.2, 300);
      states[tabulated] = state_from(config);
      assert_ok(baro_advance(states[tabulated], 0.05, 500));
      assert_near(scalar(states[tabulated], "time"), 0.05, 0);
    }
    double *density = field(states[0], "density");
    assert_at_most(largest_difference(states[1], "density", density), 0.01);
    assert_near(scalar(states[1], "mass"), 0.25, 1e-15);
    free(density);
    baro_destroy(&states[0]);
    baro_destroy(&states[1]);
  }
}

/* Straight stretches that meet at a corner, where the sound speed doubles. */
TEST(a_table_with_a_corner_converges_to_its_exact_solution) {
  for (int k = 0; k < shock_capturing; ++k) {
    baro_config *config = make_config(
        "domain = { start = -1; end = 1; cells = 400; }; scheme = { %s }; fluid = { gamma = 1; };"
        "boundary = { left = { type = \"wall\"; }; right = { type = \"wall\"; }; };"
        "initial = { density = \"x < 0 ? 3.5 : 1\"; };",
        schemes[k]);
    set_table(config, (double[]){0.5, 1, 2, 3, 4}, (double[]){0.5, 1, 2, 6, 10}, 5);
    baro_state *state = NULL;
    assert_ok(baro_create(config, &state));
    assert_ok(baro_advance(state, 0.4, 2000));
    double *speeds = field(state, "x");
    double *density = field(state, "density");
    double exact[2][400];
    for (int i = 0; i < 400; ++i) speeds[i] /= 0.4;
    assert_ok(baro_riemann(config, 3.5, 0, 1, 0, speeds, exact[0], exact[1], 400));
    double error = 0;
    for (int i = 0; i < 400; ++i) error += fabs(density[i] - exact[0][i]) / 400;
    assert_at_most(error, 0.04);
    free(speeds);
    free(density);
    baro_destroy(&state);
    baro_config_destroy(&config);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(runs_converge_to_those_of_the_law_as_rows_are_added),
      cmocka_unit_test(a_run_that_leaves_the_table_stops_inside_it_and_says_so),
      cmocka_unit_test(a_table_from_zero_expands_into_vacuum),
      cmocka_unit_test(a_table_with_a_corner_converges_to_its_exact_solution),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
