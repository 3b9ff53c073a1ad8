/* Roe's first-order scheme as a plain loop: section 4.2 of Frenod, Mouton and Sonnendruecker,
 * with no entropy fix, on a uniform mesh. */
#ifndef BAROFLOW_TESTS_REFERENCE_ROE_H
#define BAROFLOW_TESTS_REFERENCE_ROE_H

#include "reference/law.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  PlainLaw law;
  int cells, periodic;
  double width;
  double *density, *momentum; /* Each has a ghost cell at -1 and at `cells`. */
  double *mass_flux, *momentum_flux;
} PlainRoe;

PlainRoe plain_roe_create(PlainLaw law, int cells, double length, int periodic,
                          const double *density, const double *velocity);
void plain_roe_destroy(PlainRoe *roe);
/* Steps by dt, or at Courant number 0.9 if dt is 0. */
void plain_roe_step(PlainRoe *roe, double dt);

#ifdef __cplusplus
}
#endif

#endif
