#include "physics/power_law.hpp"

#include <algorithm>
#include <cmath>

namespace baro {
namespace {

// (ratio^power - 1) / power, with all its digits as the power tends to 0.
double power_log(double ratio, double power) {
  return power == 0 ? std::log(ratio) : std::expm1(power * std::log(ratio)) / power;
}

// The inverse of power_log; 0 below its range.
double power_exp(double value, double power) {
  return std::exp(power == 0 ? value : std::log1p(std::max(power * value, -1.0)) / power);
}

double raised(double ratio, double power) {
  if (power == 0) return 1;
  if (power == 1) return ratio;
  return power == 2 ? ratio * ratio : std::pow(ratio, power);
}

}  // namespace

PowerLaw::PowerLaw(double gamma, double density, double pressure, double stiffness)
    : gamma_(gamma),
      density_(density),
      pressure_(pressure),
      stiffness_(stiffness),
      speed_squared_(gamma * stiffness / density) {}

PowerLaw PowerLaw::polytropic(double kappa, double gamma) { return {gamma, 1, kappa, kappa}; }

PowerLaw PowerLaw::tait(double gamma, double density, double pressure, double sound_speed) {
  return {gamma, density, pressure, density * sound_speed * sound_speed / gamma};
}

double PowerLaw::pressure(double density) const {
  if (pressure_offset() == 0) return stiffness_ * raised(density / density_, gamma_);
  return pressure_ + stiffness_ * std::expm1(gamma_ * std::log1p((density - density_) / density_));
}

double PowerLaw::speed_squared(double density) const {
  return speed_squared_ * raised(density / density_, gamma_ - 1);
}

double PowerLaw::enthalpy(double density) const {
  return pressure_ / density_ + speed_squared_ * power_log(density / density_, gamma_ - 1);
}

double PowerLaw::riemann_integral(double density) const {
  return std::sqrt(speed_squared_) * power_log(density / density_, 0.5 * (gamma_ - 1));
}

double PowerLaw::density_at_pressure(double pressure) const {
  if (pressure_offset() == 0)
    return density_ * raised(std::max(pressure, 0.0) / stiffness_, 1 / gamma_);
  return density_ * power_exp((pressure - pressure_) / (gamma_ * stiffness_), gamma_);
}

double PowerLaw::density_at_enthalpy(double enthalpy) const {
  return density_ * power_exp((enthalpy - pressure_ / density_) / speed_squared_, gamma_ - 1);
}

double PowerLaw::density_at_riemann_integral(double integral) const {
  return density_ * power_exp(integral / std::sqrt(speed_squared_), 0.5 * (gamma_ - 1));
}

}  // namespace baro
