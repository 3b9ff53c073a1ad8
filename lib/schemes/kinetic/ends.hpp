// The ends of a staggered mesh. A wall, a velocity or a mass flow prescribes the velocity of the
// end's edge. At an open or pressure end that edge carries half a cell, which the boundary state
// pushes from outside.
#pragma once

#include "schemes/flow_ends.hpp"
#include "schemes/kinetic/sweep.hpp"

namespace baro::kinetic {

/// The places next to an end.
struct EndPlaces {
  EndPlaces(const Mesh &mesh, Side side)
      : cell(side == left_side ? 0 : mesh.cells() - 1),
        edge(side == left_side ? 0 : mesh.cells()),
        inner_edge(side == left_side ? 1 : mesh.cells() - 1) {}

  Index cell, edge, inner_edge;
};

/// The state from which the characteristics reach an end.
FlowState inside_of(const Problem &problem, Side side, const Level &level);

/// The state on an end that passes fluid.
EndState state_on(const Problem &problem, const FlowEnds &ends, Side side, const Level &level,
                  double time);

/// The Courant number of a step of 1 for the state on an end.
double end_rate(const Problem &problem, Side side, FlowState state);

/// One end, which passes fluid, during one step.
class EndStep {
 public:
  /// Throws if the end's demand can't be met.
  EndStep(const Problem &problem, const FlowEnds &ends, Side side, const Level &level,
          const Step &step);

  FlowState inside() const { return inside_; }
  const EndState &state() const { return state_; }
  double flux() const { return state_.density * state_.velocity; }
  /// The edge's velocity while the step's fluxes are found, and once it is over.
  double velocity_during() const { return prescribed_ ? state_.velocity : inside_.velocity; }
  double velocity_after(const Sweep &sweep) const;

 private:
  double push_half_cell(const Sweep &sweep) const;

  Side side_;
  FlowState inside_;
  EndState state_;
  bool prescribed_;
  double final_velocity_;
};

}  // namespace baro::kinetic
