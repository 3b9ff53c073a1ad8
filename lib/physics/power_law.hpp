#pragma once

namespace baro {

/// p = p_r + (rho_r c_r^2 / gamma) ((rho / rho_r)^gamma - 1): the polytropic and Tait laws.
/// Law documents the members.
class PowerLaw {
 public:
  static PowerLaw polytropic(double kappa, double gamma);
  static PowerLaw tait(double gamma, double density, double pressure, double sound_speed);

  double gamma() const { return gamma_; }
  double reference_density() const { return density_; }
  double reference_speed_squared() const { return speed_squared_; }
  double pressure_offset() const { return pressure_ - stiffness_; }

  double pressure(double density) const;
  double speed_squared(double density) const;
  double nonlinearity(double /*density*/) const { return 0.5 * (gamma_ + 1); }
  double enthalpy(double density) const;
  double riemann_integral(double density) const;
  double density_at_pressure(double pressure) const;
  double density_at_enthalpy(double enthalpy) const;
  double density_at_riemann_integral(double integral) const;

 private:
  PowerLaw(double gamma, double density, double pressure, double stiffness);

  double gamma_;
  double density_;
  double pressure_;
  double stiffness_;  // rho_r c_r^2 / gamma
  double speed_squared_;
};

}  // namespace baro
