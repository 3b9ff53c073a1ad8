#include "reference/two_scale.h"

#include <stdlib.h>

PlainTwoScale plain_two_scale_create(PlainLaw law, double reference_density, int cells,
                                     double length, const double *density, const double *velocity) {
  const size_t stride = (size_t)cells + 2;
  double *block = calloc(4 * stride, sizeof(double));
  double *first = block + 1;
  PlainTwoScale scheme = {
      .cells = cells,
      .width = length / cells,
      .reference_density = reference_density,
      .sound_speed = sqrt(law.gamma * plain_pressure_ratio(law, reference_density)),
      .nonlinearity = (law.gamma + 1) / 2,
      .wave = {first, first + stride},
      .flux = {first + 2 * stride, first + 3 * stride}};
  for (int i = 0; i < cells; ++i) {
    scheme.mean_density += density[i] / cells;
    scheme.mean_velocity += velocity[i] / cells;
  }
  for (int side = 0; side < 2; ++side) {
    const double scale = (side == 0 ? 1 : -1) * scheme.sound_speed / reference_density;
    scheme.drift[side] = scheme.mean_velocity + (scheme.nonlinearity - 1) * scale *
                                                    (scheme.mean_density - reference_density);
    for (int i = 0; i < cells; ++i) {
      scheme.wave[side][i] =
          (velocity[i] - scheme.mean_velocity + scale * (density[i] - scheme.mean_density)) / 2;
    }
  }
  return scheme;
}

void plain_two_scale_destroy(PlainTwoScale *scheme) { free(scheme->wave[0] - 1); }

/* Returns the fastest speed. */
static double find_fluxes(int cells, double alpha, double beta, double *q, double *flux) {
  const double sonic_flux = -beta * beta / (4 * alpha);
  double fastest = 0;
  q[-1] = q[cells - 1];
  q[cells] = q[0];
  for (int i = 0; i <= cells; ++i) {
    const double left = q[i - 1];
    const double right = q[i];
    const double right_speed = 2 * alpha * right + beta;
    const double central = (alpha * left + beta) * left + (alpha * right + beta) * right;
    const double roe = 0.5 * (central - fabs(alpha * (left + right) + beta) * (right - left));
    flux[i] = 2 * alpha * left + beta < 0 && right_speed > 0 ? sonic_flux : roe;
    if (fabs(right_speed) > fastest) fastest = fabs(right_speed);
  }
  return fastest;
}

void plain_two_scale_step(PlainTwoScale *scheme, double dt) {
  double fastest = 0;
  for (int side = 0; side < 2; ++side) {
    fastest =
        fmax(fastest, find_fluxes(scheme->cells, scheme->nonlinearity / 2, scheme->drift[side],
                                  scheme->wave[side], scheme->flux[side]));
  }
  const double ratio = dt > 0 ? dt / scheme->width : 0.9 / fastest;
  for (int side = 0; side < 2; ++side) {
    const double *flux = scheme->flux[side];
    for (int i = 0; i < scheme->cells; ++i)
      scheme->wave[side][i] -= ratio * (flux[i + 1] - flux[i]);
  }
  scheme->time += ratio * scheme->width;
}

/* The mean over [place, place + 1], in cells. */
static double mean_from(const double *q, int cells, double place) {
  const double whole = floor(place);
  const int cell = (int)(whole - cells * floor(whole / cells));
  return (whole + 1 - place) * q[cell] + (place - whole) * q[(cell + 1) % cells];
}

void plain_two_scale_flow(const PlainTwoScale *scheme, double *density, double *velocity) {
  const double shift = scheme->sound_speed * scheme->time / scheme->width;
  for (int i = 0; i < scheme->cells; ++i) {
    const double forward = mean_from(scheme->wave[0], scheme->cells, i - shift);
    const double backward = mean_from(scheme->wave[1], scheme->cells, i + shift);
    density[i] = scheme->mean_density +
                 scheme->reference_density * (forward - backward) / scheme->sound_speed;
    velocity[i] = scheme->mean_velocity + forward + backward;
  }
}
