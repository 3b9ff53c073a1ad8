/* p = kappa rho^gamma for the plain references, with no pow where gamma allows. */
#ifndef BAROFLOW_TESTS_REFERENCE_LAW_H
#define BAROFLOW_TESTS_REFERENCE_LAW_H

#include <math.h>

typedef struct {
  double kappa, gamma;
} PlainLaw;

/* p / rho. The squared sound speed is gamma times this. */
static inline double plain_pressure_ratio(PlainLaw law, double density) {
  if (law.gamma == 1) return law.kappa;
  return law.kappa * (law.gamma == 2 ? density : pow(density, law.gamma - 1));
}

#endif
