/* The staggered kinetic scheme as plain loops: equations (5)-(8) of Berthelin, Goudon and
 * Minjeaud, between walls or on a periodic domain, with one pow for each cell and step. */
#ifndef BAROFLOW_TESTS_REFERENCE_KINETIC_H
#define BAROFLOW_TESTS_REFERENCE_KINETIC_H

#include "reference/law.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Cell i lies between edges i and i + 1. Arrays over cells have a ghost at -1. */
typedef struct {
  PlainLaw law;
  int cells, periodic;
  double rate; /* The Courant number of a step of 1. */
  double *width, *per_width, *density, *speed, *enthalpy, *ratio, *old_density, *pressure, *flux;
  double *velocity, *plus, *minus; /* On edges: V, and the latest step's F+ and F-. */
} PlainKinetic;

/* `edges` and `velocity` have cells + 1 values. */
PlainKinetic plain_kinetic_create(PlainLaw law, int cells, const double *edges, int periodic,
                                  const double *density, const double *velocity);
void plain_kinetic_destroy(PlainKinetic *kinetic);
/* Steps by dt, or at Courant number 0.4 if dt is 0. */
void plain_kinetic_step(PlainKinetic *kinetic, double dt);

#ifdef __cplusplus
}
#endif

#endif
