// The exact solution of the Riemann problem, for a convex law.
#pragma once

#include "core/index.hpp"
#include "physics/wave.hpp"

namespace baro {

class RiemannProblem {
 public:
  /// The law admits both states, and outlives this.
  RiemannProblem(const Law &law, FlowState left, FlowState right);

  /// Infinity or 0 where the solution leaves a table's range.
  double middle_density() const { return behind_slow_.density; }
  /// The state at x / t = speed. In a vacuum the velocity is 0.
  FlowState at(double speed) const;

 private:
  Wave slow_;
  Wave fast_;  // Mirrored, as is the state behind it.
  FlowState behind_slow_;
  FlowState behind_fast_;
};

/// Checks its arguments, and fills `density` and `velocity` at each x / t in `speeds`.
void solve_riemann(const Law &law, FlowState left, FlowState right, ConstValues speeds,
                   Values density, Values velocity);

}  // namespace baro
