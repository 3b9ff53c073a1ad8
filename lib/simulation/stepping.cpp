// The clock: which steps are taken, and what a failed one says.
#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "simulation/simulation.hpp"

namespace baro {
namespace {

constexpr double rounding = std::numeric_limits<double>::epsilon();
constexpr int most_halvings = 20;
// A step may grow by this share to land on a target, rather than leave a sliver behind it.
constexpr double stretch = 1e-7;

[[noreturn]] void fail_step(const Step &step, const Error &cause, std::string_view remedy = "") {
  fail(cause.status(), "The step of ", step.dt, " from t = ", step.start, " failed. ", cause.what(),
       remedy);
}

}  // namespace

double Simulation::next_corner() const {
  const auto &ends = scheme_->problem.ends;
  return std::min(ends[left_side].signal.next_corner(progress_.time),
                  ends[right_side].signal.next_corner(progress_.time));
}

double Simulation::stable_dt() const {
  const double dt = scheme_->method.cfl * scheme_->unit_step(progress_.time);
  const double to_corner = next_corner() - progress_.time;
  return to_corner <= dt * (1 + stretch) ? to_corner : dt;
}

void Simulation::take(const Step &step) {
  try {
    scheme_->step(step);
  } catch (const StepTooLong &) {
    throw;
  } catch (const Error &error) {
    fail_step(step, error);
  }
  progress_.time = step.end;
  ++progress_.steps;
  if (notice_events()) collect_warnings();
}

void Simulation::step(double dt) {
  const double now = progress_.time;
  const Step step{now, dt, now + dt};
  if (!(dt > 0 && std::isfinite(step.end))) {
    fail(Status::argument, "dt is ", dt, ", and must be positive and finite.");
  }
  if (step.end == now) {
    fail(Status::argument, "dt = ", dt, " is too small to change the time, ", exact_text(now), ".");
  }
  if (!scheme_->takes_long_steps()) {
    const double longest = scheme_->unit_step(now);
    if (!(dt <= longest * (1 + stretch))) {
      fail(Status::unstable, "The step of ", dt, " from t = ", now,
           " is too long: its Courant number is ", dt / longest,
           " at x = ", scheme_->fastest_place(), ", and the limit is 1. Use stable_dt, now ",
           stable_dt(), ", or let baro_advance choose the steps.");
    }
  }
  try {
    take(step);
  } catch (const StepTooLong &error) {
    fail_step(step, error, " Take a shorter step, or let baro_advance choose the steps.");
  }
}

void Simulation::take_or_shorten(Step step) {
  for (int halvings = 0;; ++halvings) {
    if (!(step.end > step.start)) {
      fail(Status::unstable, "At t = ", exact_text(step.start), " the stable step, ", step.dt,
           ", is too small to change the time. It is set at x = ", scheme_->fastest_place(),
           ". Check the data there, or start the clock nearer to 0.");
    }
    try {
      return take(step);
    } catch (const StepTooLong &error) {
      if (halvings == most_halvings) {
        fail_step(step, error,
                  " Shorter steps don't help: the flow leaves the range of the model there. Check "
                  "the data and the ends.");
      }
    }
    step.dt *= 0.5;
    step.end = step.start + step.dt;
  }
}

void Simulation::advance(double time, std::int64_t most_steps) {
  if (!std::isfinite(time)) fail(Status::argument, "The time is ", time, ", and must be finite.");
  if (time < progress_.time) {
    fail(Status::argument, "The time ", exact_text(time), " is in the past: the state is at ",
         exact_text(progress_.time), ".");
  }
  if (most_steps < 0) {
    fail(Status::argument, "max_steps is ", most_steps, ", and must be 0 (no limit) or more.");
  }
  for (std::int64_t taken = 0; progress_.time < time && (most_steps == 0 || taken < most_steps);
       ++taken) {
    const double now = progress_.time;
    const double dt = stable_dt();
    const double slack = std::min(stretch * dt + 4 * rounding * std::abs(now + dt), 0.01 * dt);
    const bool lands = time - now <= dt + slack;
    take_or_shorten(lands ? Step{now, time - now, time} : Step{now, dt, now + dt});
  }
}

}  // namespace baro
