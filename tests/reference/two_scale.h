/* The scheme of Frenod, Mouton and Sonnendruecker as a plain loop, on a periodic domain. */
#ifndef BAROFLOW_TESTS_REFERENCE_TWO_SCALE_H
#define BAROFLOW_TESTS_REFERENCE_TWO_SCALE_H

#include "reference/law.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  int cells;
  double width, time;
  double reference_density, sound_speed, nonlinearity;
  double mean_density, mean_velocity;
  double drift[2];
  double *wave[2]; /* F and B, each with a ghost cell at -1 and at `cells`. */
  double *flux[2];
} PlainTwoScale;

PlainTwoScale plain_two_scale_create(PlainLaw law, double reference_density, int cells,
                                     double length, const double *density, const double *velocity);
void plain_two_scale_destroy(PlainTwoScale *scheme);
/* (2.7)-(2.8), with a fan at a sonic point. Steps by dt, or at Courant number 0.9 if dt is 0. */
void plain_two_scale_step(PlainTwoScale *scheme, double dt);
/* Cell averages of (2.9). */
void plain_two_scale_flow(const PlainTwoScale *scheme, double *density, double *velocity);

#ifdef __cplusplus
}
#endif

#endif
