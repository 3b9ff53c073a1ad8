#include "reference/roe.h"

#include <stdlib.h>

PlainRoe plain_roe_create(PlainLaw law, int cells, double length, int periodic,
                          const double *density, const double *velocity) {
  const size_t stride = (size_t)cells + 2;
  double *block = calloc(4 * stride, sizeof(double));
  double *first = block + 1;
  const PlainRoe roe = {law,   cells,          periodic,           length / cells,
                        first, first + stride, first + 2 * stride, first + 3 * stride};
  for (int i = 0; i < cells; ++i) {
    roe.density[i] = density[i];
    roe.momentum[i] = density[i] * velocity[i];
  }
  return roe;
}

void plain_roe_destroy(PlainRoe *roe) { free(roe->density - 1); }

typedef struct {
  double density, momentum, velocity, root, pressure, speed_squared;
} Cell;

static inline Cell cell_of(PlainLaw law, double density, double momentum) {
  const double ratio = plain_pressure_ratio(law, density);
  return (Cell){density,       momentum,        momentum / density,
                sqrt(density), ratio * density, law.gamma * ratio};
}

void plain_roe_step(PlainRoe *roe, double dt) {
  const int n = roe->cells;
  const PlainLaw law = roe->law;
  double *density = roe->density;
  double *momentum = roe->momentum;
  density[-1] = density[roe->periodic ? n - 1 : 0];
  density[n] = density[roe->periodic ? 0 : n - 1];
  momentum[-1] = roe->periodic ? momentum[n - 1] : -momentum[0];
  momentum[n] = roe->periodic ? momentum[0] : -momentum[n - 1];

  double fastest = 0;
  Cell left = cell_of(law, density[-1], momentum[-1]);
  for (int i = 0; i <= n; ++i) {
    const Cell right = cell_of(law, density[i], momentum[i]);
    const double jump = right.density - left.density;
    const double momentum_jump = right.momentum - left.momentum;
    const double u =
        (left.root * left.velocity + right.root * right.velocity) / (left.root + right.root);
    const int small_jump = law.gamma == 1 || law.gamma == 2 || fabs(jump) < 1e-5 * left.density;
    const double c = sqrt(small_jump ? 0.5 * (left.speed_squared + right.speed_squared)
                                     : (right.pressure - left.pressure) / jump);
    const double fast_wave = (momentum_jump - (u - c) * jump) / (2 * c);
    const double slow = fabs(u - c) * (jump - fast_wave);
    const double fast = fabs(u + c) * fast_wave;
    roe->mass_flux[i] = 0.5 * (left.momentum + right.momentum - slow - fast);
    roe->momentum_flux[i] =
        0.5 * (left.momentum * left.velocity + left.pressure + right.momentum * right.velocity +
               right.pressure - slow * (u - c) - fast * (u + c));
    if (fabs(u) + c > fastest) fastest = fabs(u) + c;
    left = right;
  }
  const double ratio = dt > 0 ? dt / roe->width : 0.9 / fastest;
  for (int i = 0; i < n; ++i) {
    density[i] -= ratio * (roe->mass_flux[i + 1] - roe->mass_flux[i]);
    momentum[i] -= ratio * (roe->momentum_flux[i + 1] - roe->momentum_flux[i]);
  }
}
