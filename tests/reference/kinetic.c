#include "reference/kinetic.h"

#include <stdlib.h>

enum { array_count = 12 };

static double larger(double a, double b) { return a > b ? a : b; }

/* The sound speed, Phi' and p / rho of a cell. */
static inline void apply_law(PlainKinetic *k, int i, double enthalpy_per_ratio) {
  const double ratio = plain_pressure_ratio(k->law, k->density[i]);
  k->ratio[i] = ratio;
  k->speed[i] = sqrt(k->law.gamma * ratio);
  k->enthalpy[i] = k->law.gamma == 1 ? ratio * log(k->density[i]) : enthalpy_per_ratio * ratio;
}

static double enthalpy_factor(PlainLaw law) {
  return law.gamma == 1 ? 0 : law.gamma / (law.gamma - 1);
}

static double courant_rate(const PlainKinetic *k) {
  double rate = 0;
  for (int i = 0; i < k->cells; ++i) {
    const double flow = larger(fabs(k->velocity[i]), fabs(k->velocity[i + 1]));
    rate = larger(rate, (flow + k->speed[i]) * k->per_width[i]);
  }
  return rate;
}

PlainKinetic plain_kinetic_create(PlainLaw law, int cells, const double *edges, int periodic,
                                  const double *density, const double *velocity) {
  PlainKinetic k = {.law = law, .cells = cells, .periodic = periodic};
  double **const arrays[array_count] = {&k.width,    &k.per_width, &k.density,     &k.speed,
                                        &k.enthalpy, &k.ratio,     &k.old_density, &k.pressure,
                                        &k.flux,     &k.velocity,  &k.plus,        &k.minus};
  const size_t stride = (size_t)cells + 72;
  double *const storage = calloc(array_count * stride, sizeof(double));
  for (size_t a = 0; a < array_count; ++a) *arrays[a] = storage + a * stride + 1;
  for (int i = 0; i < cells; ++i) {
    k.width[i] = edges[i + 1] - edges[i];
    k.per_width[i] = 1 / k.width[i];
    k.density[i] = density[i];
    apply_law(&k, i, enthalpy_factor(law));
  }
  k.width[-1] = k.width[cells - 1];
  for (int j = 1; j < cells; ++j) k.velocity[j] = velocity[j];
  if (periodic) k.velocity[0] = k.velocity[cells] = velocity[0];
  k.rate = courant_rate(&k);
  return k;
}

void plain_kinetic_destroy(PlainKinetic *kinetic) { free(kinetic->width - 1); }

static inline double positive_flux(double density, double speed, double scale, double velocity) {
  if (velocity <= -speed) return 0;
  if (velocity >= speed) return density * velocity;
  return scale * (velocity + speed) * (velocity + speed);
}

void plain_kinetic_step(PlainKinetic *kinetic, double dt) {
  PlainKinetic k = *kinetic;
  const int n = k.cells;
  double *const v = k.velocity;
  if (dt == 0) dt = 0.4 / k.rate;

  for (int i = 0; i < n; ++i) {
    const double scale = k.density[i] / (4 * k.speed[i]);
    k.plus[i + 1] = positive_flux(k.density[i], k.speed[i], scale, v[i + 1]);
    k.minus[i] = -positive_flux(k.density[i], k.speed[i], scale, -v[i]);
  }
  if (!k.periodic) k.plus[n] = k.minus[0] = 0;
  k.plus[0] = k.plus[n];
  k.minus[n] = k.minus[0];

  const double factor = enthalpy_factor(k.law);
  for (int i = 0; i < n; ++i) {
    const double old = k.density[i];
    const double unchanged = k.ratio[i] - k.enthalpy[i];
    const double loss = (k.plus[i + 1] + k.minus[i + 1]) - (k.plus[i] + k.minus[i]);
    k.old_density[i] = old;
    k.density[i] = old - dt * k.per_width[i] * loss;
    apply_law(&k, i, factor);
    k.pressure[i] = old * (k.enthalpy[i] + unchanged);
    k.flux[i] = k.pressure[i] + 0.5 * (v[i] * (k.plus[i] + k.plus[i + 1]) +
                                       v[i + 1] * (k.minus[i] + k.minus[i + 1]));
  }
  k.old_density[-1] = k.old_density[n - 1];
  k.density[-1] = k.density[n - 1];
  k.flux[-1] = k.flux[n - 1];

  for (int j = k.periodic ? 0 : 1; j < n; ++j) {
    const double before = k.width[j - 1] * k.old_density[j - 1] + k.width[j] * k.old_density[j];
    const double after = k.width[j - 1] * k.density[j - 1] + k.width[j] * k.density[j];
    v[j] = after > 0 ? (before * v[j] - 2 * dt * (k.flux[j] - k.flux[j - 1])) / after : 0;
  }
  v[n] = v[0];
  kinetic->rate = courant_rate(&k);
}
