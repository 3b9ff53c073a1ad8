#pragma once

#include "physics/law.hpp"
#include "physics/profile.hpp"

namespace baro {

/// The scheme checks that the area is positive as it lays it on its mesh.
struct Pipe {
  Profile area = Profile::constant(1);
  Profile elevation;
  double gravity = 9.80665;
  double friction = 0;  ///< Darcy's factor.
};

/// The cell densities of fluid at rest, with `pressure` at `x`: Phi'(rho) + g z is constant.
Profile hydrostatic_density(const Law &law, const Mesh &mesh, const Pipe &pipe, double x,
                            double pressure);

}  // namespace baro
