// A step's tridiagonal system is a chain of masses joined by dashpots, and its unknowns are the
// kicks: the changes in the edges' velocities. Any stretch of the chain acts on its two ends as
// one Link, and two links merge into one. No pivot here is found by subtraction, so the masses
// keep their digits however stiff the dashpots are.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "core/index.hpp"

namespace baro::two_fluid {

/// With kicks l and r on its ends, and T = stiffness * (r - l - gap), a stretch takes an impulse
/// mass[0] * l - load[0] - T from its left end, and mass[1] * r - load[1] + T from its right.
struct Link {
  double stiffness;
  double gap;
  std::array<double, 2> mass;
  std::array<double, 2> load;
};

/// The kick where two links were merged, from those on their far ends.
struct Joint {
  double from_left;
  double from_right;
  double offset;
};

/// What holds an end of the chain: a given kick, or else a given impulse toward +x.
struct Hold {
  std::optional<double> kick;
  double impulse = 0;
};

/// Merges the links pairwise into one, overwriting them. joints[i] follows links[i].
Link fold(std::span<Link> links, Joint *joints);

/// Undoes fold(): fills in the kicks between the first and the last.
void unfold(const Joint *joints, Values kicks);

/// The kick on both ends of a chain that is closed into a ring.
double ring_kick(const Link &chain);

std::array<double, 2> end_kicks(const Link &chain, const std::array<Hold, 2> &holds);

}  // namespace baro::two_fluid
