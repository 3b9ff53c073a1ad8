/* Tabulated laws for tests. */
#ifndef BAROFLOW_TESTS_LAWS_TABLES_H
#define BAROFLOW_TESTS_LAWS_TABLES_H

#include "reference/law.h"
#include "support/support.h"

/* Replaces the config's fluid. */
static inline void set_table(baro_config *config, const double *density, const double *pressure,
                             int rows) {
  assert_ok(baro_config_unset(config, "fluid"));
  assert_ok(baro_config_set_string(config, "fluid.law", "table"));
  assert_ok(baro_config_set_array(config, "fluid.density", density, rows));
  assert_ok(baro_config_set_array(config, "fluid.pressure", pressure, rows));
}

/* A table of a law. The rows are evenly spaced from 0, and otherwise in a constant ratio. */
static inline void tabulate(baro_config *config, PlainLaw law, double lowest, double highest,
                            int rows) {
  double *density = malloc(2 * sizeof(double) * rows);
  double *pressure = density + rows;
  for (int row = 0; row < rows; ++row) {
    const double share = row / (rows - 1.0);
    density[row] = lowest > 0 ? lowest * pow(highest / lowest, share) : highest * share;
    pressure[row] = density[row] * plain_pressure_ratio(law, density[row]);
  }
  set_table(config, density, pressure, rows);
  free(density);
}

#endif
