// One step of a range of cells, in one loop of five stages. Each stage works a few vectors behind
// the one before it, so that their long chains of operations overlap, and memory streams steadily.
// A range works out again what it needs of its neighbours, and every lane is computed alike, so
// results don't depend on how the mesh is shared out.
#if defined(BARO_KINETIC_PIPELINE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BARO_KINETIC_PIPELINE_INL
#undef BARO_KINETIC_PIPELINE_INL
#else
#define BARO_KINETIC_PIPELINE_INL
#endif

#include <algorithm>
#include <limits>

#include "core/power-inl.hpp"
#include "schemes/kinetic/ring-inl.hpp"
#include "schemes/kinetic/sweep.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::kinetic::HWY_NAMESPACE {

/// What the stages hand on.
struct Rings {
  Ring note, rightward, leftward, width, per_width;
  Ring new_density, twice_flux;
  Ring log_whole, log_fraction;
  Ring signal_speed;
};

/// F+(rho, V), given scale = rho / 4c.
HWY_INLINE Vec outflow(Vec density, Vec speed, Vec scale, Vec velocity) {
  const Vec reach = hn::Max(velocity + speed, zero());
  return hn::IfThenElse(velocity > speed, density * velocity, scale * (reach * reach));
}

/// Lanes past the end of the mesh hold nonsense, which goes no further than the arrays' margins.
template <class Gas, bool uniform>
class Pipeline {
 public:
  /// `first` is a multiple of `lanes`, and so is `last` unless it ends the mesh.
  HWY_INLINE Pipeline(const Sweep &sweep, const Gas &gas, Index first, Index last, Rings &rings)
      : sweep_(sweep),
        rings_(rings),
        old_gas_(gas),
        new_gas_(gas),
        first_(first),
        last_(last),
        at_left_end_(!sweep.problem.periodic() && first == 0),
        at_right_end_(!sweep.problem.periodic() && last == sweep.from.cells()),
        density_(sweep.from.density()),
        velocity_(sweep.from.velocity()),
        new_density_(sweep.to.density()),
        new_velocity_(sweep.to.velocity()),
        notes_(sweep.notes),
        step_(uniform ? sweep.dt / sweep.problem.mesh.width(0) : sweep.dt),
        lowest_(std::max(
            sweep.problem.fluid.law.lowest_density(),
            sweep.problem.fluid.law.reaches_vacuum() ? 0 : std::numeric_limits<double>::min())),
        highest_(sweep.problem.fluid.law.highest_density()),
        fastest_(zero()),
        valid_(first_lanes(lanes)) {}

  HWY_INLINE Outcome run() {
    constexpr Index lag = 4 * lanes;
    const auto within = [&](Index i, Index end) { return i >= first_ && i < end; };
    for (Index i = first_ - lanes; i < last_ + 4 * lag; i += lanes) {
      if (i < last_ + 2) split_fluxes(i);
      if (within(i - lag, last_ + 1)) move_mass(i - lag);
      if (within(i - 2 * lag, last_ + 1)) take_logarithm(i - 2 * lag);
      if (within(i - 3 * lag, last_ + 1)) add_pressure(i - 3 * lag);
      if (within(i - 4 * lag, last_)) move_momentum(i - 4 * lag);
    }
    if (at_right_end_) report_end_cell(right_side, last_ - 1, last_ - 1);
    const double per_spacing = uniform ? 1 / sweep_.problem.mesh.width(0) : 1;
    return {largest(fastest_) * per_spacing, all(valid_)};
  }

 private:
  HWY_INLINE bool on_rim(Index i) const { return HWY_UNLIKELY(i <= first_ || i + lanes >= last_); }

  // The mass that leaves each cell through each of its edges.
  HWY_INLINE void split_fluxes(Index i) {
    const Vec density = load(density_ + i);
    // The notes of another range may be new already.
    const bool noted = uniform && i >= first_ && i + lanes <= last_;
    const Vec note = HWY_LIKELY(noted) ? load(notes_ + i) : old_gas_.note(density);
    const Vec speed = old_gas_.sound_speed(density, note);
    const Vec scale = density / hn::MulAdd(splat(4), speed, splat(1e-300));
    Vec rightward = outflow(density, speed, scale, load(velocity_ + i + 1));
    Vec leftward = outflow(density, speed, scale, hn::Neg(load(velocity_ + i)));
    if (on_rim(i)) {
      const Vec cell = hn::Iota(Tag(), double(i));
      const auto impose = [&](Side side, Index edge) HWY_ATTR {
        const auto given = Crossing::upwind(sweep_.end_flux[side]);
        rightward =
            hn::IfThenElse(cell == splat(double(edge - 1)), splat(given.rightward), rightward);
        leftward = hn::IfThenElse(cell == splat(double(edge)), splat(given.leftward), leftward);
      };
      if (at_left_end_) impose(left_side, 0);
      if (at_right_end_) impose(right_side, last_);
    }
    rings_.note.put(i, note);
    rings_.rightward.put_for_previous(i, rightward);
    rings_.leftward.put_for_next(i, leftward);
    if constexpr (!uniform) {
      const Vec width = widths(i);
      rings_.width.put_for_next(i, width);
      rings_.per_width.put_for_next(i, splat(1) / width);
    }
  }

  // Past the last cell comes the first, as a periodic domain needs.
  HWY_INLINE Vec widths(Index i) const {
    const Mesh &mesh = sweep_.problem.mesh;
    const Vec listed = load(mesh.listed_edges() + i + 1) - load(mesh.listed_edges() + i);
    if (HWY_LIKELY(i + lanes <= mesh.cells())) return listed;
    const Mask inside = first_lanes(std::max(mesh.cells() - i, Index{0}));
    return hn::IfThenElse(inside, listed, splat(mesh.width(0)));
  }

  // The new density (5), and twice the momentum flux (8).
  HWY_INLINE void move_mass(Index i) {
    const Vec from_left = rings_.rightward.get_previous(i);
    const Vec to_right = rings_.rightward.get(i);
    const Vec to_left = rings_.leftward.get(i);
    const Vec from_right = rings_.leftward.get_next(i);
    const Vec loss = (to_right - from_right) - (from_left - to_left);
    const Vec ratio = uniform ? splat(step_) : splat(step_) * rings_.per_width.get(i);
    rings_.new_density.put_for_next(i, hn::NegMulAdd(ratio, loss, load(density_ + i)));
    rings_.twice_flux.put(i, load(velocity_ + i) * (from_left + to_right) -
                                 load(velocity_ + i + 1) * (to_left + from_right));
  }

  HWY_INLINE void take_logarithm([[maybe_unused]] Index i) {
    if constexpr (Gas::two_stages) {
      const Log2 parts = new_gas_.first_stage(rings_.new_density.get(i));
      rings_.log_whole.put(i, parts.whole);
      rings_.log_fraction.put(i, parts.fraction);
    }
  }

  HWY_INLINE Vec new_note(Index i) const {
    if constexpr (Gas::two_stages) {
      return new_gas_.second_stage({rings_.log_whole.get(i), rings_.log_fraction.get(i)});
    } else {
      return new_gas_.note(rings_.new_density.get(i));
    }
  }

  // The semi-implicit pressure joins the flux.
  HWY_INLINE void add_pressure(Index i) {
    const Vec note = new_note(i);
    const Vec speed = new_gas_.signal_speed(rings_.new_density.get(i), note);
    const Vec flux = rings_.twice_flux.get(i);
    rings_.twice_flux.put_for_next(
        i, new_gas_.plus_twice_pressure(flux, load(density_ + i), rings_.note.get(i), note));
    rings_.signal_speed.put_for_next(i, speed);
    if (uniform && i < last_) store(notes_ + i, note);
  }

  // Twice the mass around each cell's right edge; on a uniform mesh, over the spacing.
  HWY_INLINE Vec edge_mass(Index i, Vec here, Vec next) const {
    return uniform ? here + next : here * rings_.width.get(i) + next * rings_.width.get_next(i);
  }

  // The new velocity (6) on each cell's right edge. Stores the results, and judges them.
  HWY_INLINE void move_momentum(Index i) {
    const Vec density = rings_.new_density.get(i);
    const Vec next_density = rings_.new_density.get_next(i);
    const Vec mass = edge_mass(i, density, next_density);
    const Vec mass_lost = edge_mass(i, load(density_ + i), load(density_ + i + 1)) - mass;
    const Vec push = rings_.twice_flux.get(i) - rings_.twice_flux.get_next(i);
    const Vec old = load(velocity_ + i + 1);
    const Mask empty = density + next_density < splat(thinnest_moving_density);
    const Vec velocity =
        hn::IfThenZeroElse(empty, old + hn::MulAdd(splat(step_), push, mass_lost * old) / mass);
    store(new_density_ + i, density + zero());  // Turns the -0 of an underflow into 0.
    store(new_velocity_ + i + 1, velocity);

    const Vec flow = hn::Abs(velocity);
    const Vec here = rings_.signal_speed.get(i);
    const Vec next = rings_.signal_speed.get_next(i);
    Vec rate = uniform ? flow + hn::Max(here, next)
                       : hn::Max((flow + here) * rings_.per_width.get(i),
                                 (flow + next) * rings_.per_width.get_next(i));
    Mask admitted = hn::And(density >= splat(lowest_), density <= splat(highest_));
    if (on_rim(i)) {
      admitted = hn::Or(admitted, hn::Not(first_lanes(last_ - i)));
      rate = hn::IfThenElseZero(first_lanes(last_ - i - (at_right_end_ ? 1 : 0)), rate);
      if (at_left_end_ && i == 0) report_end_cell(left_side, 0, 1);
    }
    valid_ = hn::And(valid_, hn::And(admitted, rate <= splat(std::numeric_limits<double>::max())));
    fastest_ = hn::Max(fastest_, rate);
  }

  HWY_INLINE void report_end_cell(Side side, Index cell, Index inner_edge) const {
    sweep_.end_cells[side] = {{rings_.rightward[inner_edge - 1], rings_.leftward[inner_edge]},
                              rings_.signal_speed[cell]};
  }

  const Sweep &sweep_;
  Rings &rings_;
  // A table remembers where it last looked, and the stages look in different places.
  Gas old_gas_, new_gas_;
  Index first_, last_;
  bool at_left_end_, at_right_end_;
  const double *density_, *velocity_;
  double *new_density_, *new_velocity_, *notes_;
  double step_, lowest_, highest_;
  Vec fastest_;
  Mask valid_;
};

}  // namespace baro::kinetic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
