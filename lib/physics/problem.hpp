// The physics of a case, checked and typed: all that a scheme knows of it.
#pragma once

#include <array>
#include <optional>

#include "core/mesh.hpp"
#include "physics/law.hpp"
#include "physics/pipe.hpp"
#include "physics/profile.hpp"
#include "physics/signal.hpp"

namespace baro {

struct Fluid {
  Law law;
  double viscosity = 0;
  std::optional<double> vapour_pressure;
};

enum Side : int { left_side, right_side };
inline constexpr std::array<Side, 2> both_sides{left_side, right_side};
constexpr const char *side_name(Side side) { return side == left_side ? "left" : "right"; }

enum class EndType { periodic, wall, open, pressure, velocity, mass_flow };

struct End {
  EndType type = EndType::periodic;
  Signal signal;

  bool driven() const { return passes_fluid() && type != EndType::open; }
  bool passes_fluid() const { return type != EndType::periodic && type != EndType::wall; }
};

struct Problem {
  Mesh mesh;
  Fluid fluid;  ///< For the one-fluid schemes.
  Fluid plus;   ///< For the two-fluid schemes, with `minus`.
  Fluid minus;
  std::array<End, 2> ends;  ///< Both are periodic, or neither is.
  /// A cross-section that is the same everywhere, which every scheme honours. 1 with `pipe`.
  double area = 1;
  /// Present only with friction, a slope or a varying area.
  std::optional<Pipe> pipe;

  bool periodic() const { return ends[left_side].type == EndType::periodic; }
};

/// The scheme checks the values of these as it lays them on its mesh.
struct InitialState {
  double time = 0;
  Profile density;  ///< Also stands for an initial pressure, or a hydrostatic state.
  Profile velocity;
  Profile volume_fraction;
  Profile density_plus;
  Profile density_minus;
};

}  // namespace baro
