#pragma once

#include "physics/flow_state.hpp"
#include "physics/law.hpp"

namespace baro {

/// The shocks and fans of the slow family, u - c, that run into the state on their left. The law
/// is convex. Mirror the states for the other family.
class Wave {
 public:
  Wave(const Law &law, FlowState ahead)
      : law_(law), ahead_(ahead), integral_(law.riemann_integral(ahead.density)) {}

  FlowState ahead() const { return ahead_; }
  /// What a fan keeps: the velocity plus Law::riemann_integral().
  double invariant() const { return ahead_.velocity + integral_; }

  /// The velocity behind the wave that leads to this density. It falls as the density rises.
  double velocity_behind(double density) const;
  /// Its inverse: 0 or infinity beyond the law's range.
  double density_behind(double velocity) const;
  /// The state inside a fan where u - c = speed.
  FlowState in_fan(double speed) const;
  /// The state on the ray x / t = speed, when the wave leads to `behind`.
  FlowState at(double speed, FlowState behind) const;

  /// Whether a jump to this density is a fan, or a shock too weak to tell from one.
  bool fan_reaches(double density) const { return density <= ahead_.density * (1 + 1e-6); }

 private:
  const Law &law_;
  FlowState ahead_;
  double integral_;
};

}  // namespace baro
