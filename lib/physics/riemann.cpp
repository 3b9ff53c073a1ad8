#include "physics/riemann.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "physics/root.hpp"

namespace baro {
namespace {

double middle_of(const Law &law, const Wave &slow, const Wave &fast) {
  const double thinner = std::min(slow.ahead().density, fast.ahead().density);
  if (thinner == 0) return 0;
  if (slow.ahead().density == fast.ahead().density &&
      slow.ahead().velocity == -fast.ahead().velocity) {
    return thinner;
  }
  const double by_fans =
      law.density_at_riemann_integral(0.5 * (slow.invariant() + fast.invariant()));
  if (slow.fan_reaches(by_fans) && fast.fan_reaches(by_fans)) return by_fans;
  return root_above(
      [&](double density) {
        return -slow.velocity_behind(density) - fast.velocity_behind(density);
      },
      thinner, by_fans, law.highest_density());
}

void require_state(const Law &law, FlowState state, const char *side) {
  if (!law.admits(state.density)) {
    fail(Status::argument, "The ", side, " density ", state.density, ' ',
         law.objection(state.density), ".");
  }
  if (!std::isfinite(state.velocity)) {
    fail(Status::argument, "The ", side, " velocity is ", state.velocity, ", and must be finite.");
  }
}

}  // namespace

RiemannProblem::RiemannProblem(const Law &law, FlowState left, FlowState right)
    : slow_(law, left), fast_(law, right.mirrored()) {
  const double density = middle_of(law, slow_, fast_);
  behind_slow_ = {density, slow_.velocity_behind(density)};
  behind_fast_ = {density, fast_.velocity_behind(density)};
  if (density > 0) {
    // A shock into very thin fluid gives the velocity with few digits, so trust the denser side.
    double velocity = 0.5 * (behind_slow_.velocity - behind_fast_.velocity);
    if (left.density > right.density) velocity = behind_slow_.velocity;
    if (left.density < right.density) velocity = -behind_fast_.velocity;
    behind_slow_.velocity = velocity;
    behind_fast_.velocity = -velocity;
  }
}

FlowState RiemannProblem::at(double speed) const {
  const bool on_left = slow_.ahead().density > 0 && speed <= behind_slow_.velocity;
  const FlowState state =
      on_left ? slow_.at(speed, behind_slow_) : fast_.at(-speed, behind_fast_).mirrored();
  return state.density > 0 ? state : FlowState{};
}

void solve_riemann(const Law &law, FlowState left, FlowState right, ConstValues speeds,
                   Values density, Values velocity) {
  require_state(law, left, "left");
  require_state(law, right, "right");
  for (std::size_t i = 0; i < speeds.size(); ++i) {
    if (std::isfinite(speeds[i])) continue;
    fail(Status::argument, "speeds[", i, "] is ", speeds[i], ", and must be finite.");
  }
  const RiemannProblem problem(law, left, right);
  const double middle = problem.middle_density();
  if (middle < law.lowest_density() || !(middle <= law.highest_density())) {
    fail(Status::unstable, "The density between the two waves is outside the range of the ",
         "pressure law, ", law.lowest_density(), " to ", law.highest_density(), ".");
  }
  for (std::size_t i = 0; i < speeds.size(); ++i) {
    const FlowState state = problem.at(speeds[i]);
    density[i] = state.density;
    velocity[i] = state.velocity;
  }
}

}  // namespace baro
