/* One smooth periodic case for each scheme. */
#ifndef BAROFLOW_TESTS_API_SCHEMES_H
#define BAROFLOW_TESTS_API_SCHEMES_H

#include "support/support.h"

enum { cells = 40, stepped_one_fluid_schemes = 5, one_fluid_schemes = 7 };

static const char *const schemes[] = {
    "order = 1;",
    "order = 2;",
    "order = 5;",
    "name = \"kinetic\";",
    "name = \"two-scale\"; order = 1; evolution = \"roe\";",
    "name = \"two-scale\"; order = 1;",
    "name = \"two-scale\";",
    "name = \"two-fluid-macro\";",
    "name = \"two-fluid-meso\";",
};

static inline baro_config *smooth_case(int scheme) {
  baro_config *config = make_config(
      "domain = { start = 1; end = 3; cells = %d; }; scheme = { %s }; pipe.area = 2;"
      "initial.velocity = \"0.05 + 0.02*cos(pi*x)\";",
      cells, schemes[scheme]);
  if (scheme < one_fluid_schemes) {
    amend(config, "fluid = { kappa = 2; gamma = 1.4; }; initial.density = \"1 + 0.01*sin(pi*x)\";");
  } else {
    amend(config,
          "fluid_plus = { kappa = 1; gamma = 1; viscosity = 0.1; };"
          "fluid_minus = { kappa = 1; gamma = 2; viscosity = 0.02; };"
          "initial = { volume_fraction = 0.5; density_plus = 1; density_minus = 1.01; };");
  }
  return config;
}

static inline const char *settable_density(int scheme) {
  return scheme < one_fluid_schemes ? "density" : "density_plus";
}

#endif
