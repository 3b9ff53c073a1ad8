// What happens inside one cell, in the two forms of the step. Each fluid resists its own strain
// rate e with a stress R e - p, and both bear the same stress. The forms differ in R, and in how
// they move the volumes.
#if defined(BARO_TWO_FLUID_FORMS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BARO_TWO_FLUID_FORMS_INL
#undef BARO_TWO_FLUID_FORMS_INL
#else
#define BARO_TWO_FLUID_FORMS_INL
#endif

#include <utility>

#include "schemes/two_fluid/laws-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::two_fluid::HWY_NAMESPACE {

struct Cell {
  Pair volume;
  Response response;
  Vec mass;
  Vec inertia;
  Vec spread;
};

/// The kicks on a cell's two edges differ by compliance * impulse + gap, where the impulse is dt
/// times the cell's stress.
struct Dashpot {
  Vec compliance;
  Vec gap;
};

/// What a form keeps of each cell while the velocities are solved for.
using Notes = TileValues[4];

/// The lanes' parts of a Survey's rates.
struct Limits {
  Vec sound;
  Vec relaxation;
};

/// `fluidity` is each fluid's volume over its R.
HWY_INLINE Dashpot dashpot_of(const Cell &cell, Pair fluidity, double per_dt) {
  const Pair pressure = cell.response.pressure;
  return {fluidity.sum() * splat(per_dt),
          hn::MulAdd(fluidity.plus, pressure.plus, fluidity.minus * pressure.minus) - cell.spread};
}

/// The paper's (8.2)-(8.4): R is the viscosity, and the pressures are those before the step.
class ExplicitForm {
 public:
  ExplicitForm(const Problem &problem, double dt)
      : viscosity_{problem.plus.viscosity, problem.minus.viscosity},
        per_viscosity_{1 / viscosity_[plus], 1 / viscosity_[minus]},
        contrast_(viscosity_[plus] - viscosity_[minus]),
        dt_(dt),
        per_dt_(1 / dt) {}

  HWY_INLINE Dashpot begin(const Cell &cell, Notes &notes, Index i) const {
    store(notes[0].at + i, cell.response.pressure.plus - cell.response.pressure.minus);
    return dashpot_of(cell, fluidity(cell), per_dt_);
  }

  /// The relative change in each volume: (8.3), times the cell's new width.
  HWY_INLINE Pair growth(Pair volume, Vec /*impulse*/, Vec spread, const Notes &notes,
                         Index i) const {
    const Vec width = volume.sum();
    const Vec drag =
        hn::MulAdd(volume.plus, splat(viscosity_[minus]), volume.minus * splat(viscosity_[plus]));
    const Vec scale = splat(dt_) / (width * drag);
    const Vec new_width = hn::MulAdd(splat(dt_), spread, width);
    const Vec exchange = hn::MulSub(load(notes[0].at + i), new_width, splat(contrast_) * spread);
    const Vec stretch = spread * drag;
    return {scale * hn::MulAdd(volume.minus, exchange, stretch),
            scale * hn::NegMulAdd(volume.plus, exchange, stretch)};
  }

  static Limits no_limits() { return {zero(), zero()}; }

  /// Sound goes at its frozen speed here, with the strain shared as the viscosities dictate.
  HWY_INLINE Dashpot examine(const Cell &cell, Limits &limits) const {
    const Pair weight = fluidity(cell);
    const Pair rate{cell.response.modulus.plus * splat(per_viscosity_[plus]),
                    cell.response.modulus.minus * splat(per_viscosity_[minus])};
    const Vec moment = weight.sum() * cell.mass;
    const Vec scale = splat(1) / hn::MulAdd(moment, weight.sum(), splat(1e-300));
    const Vec sound = hn::MulAdd(weight.plus, rate.plus, weight.minus * rate.minus);
    const Vec relaxation = hn::MulAdd(weight.minus, rate.plus, weight.plus * rate.minus);
    const Mask mixed = present(hn::Min(cell.volume.plus, cell.volume.minus));
    limits = {hn::Max(limits.sound, sound * scale),
              hn::Max(limits.relaxation, hn::IfThenElseZero(mixed, relaxation * moment) * scale)};
    return dashpot_of(cell, weight, per_dt_);
  }

  static void report(Limits limits, Survey &survey) {
    survey.sound_rate_squared = largest(limits.sound);
    survey.relaxation_rate = largest(limits.relaxation);
  }

 private:
  HWY_INLINE Pair fluidity(const Cell &cell) const {
    return {cell.volume.plus * splat(per_viscosity_[plus]),
            cell.volume.minus * splat(per_viscosity_[minus])};
  }

  double viscosity_[2], per_viscosity_[2], contrast_, dt_, per_dt_;
};

/// The pressures are linearised about the old state, which adds dt K to R. An artificial viscosity
/// then makes up whatever R lacks of what the mesh and the step need.
class ImplicitForm {
 public:
  ImplicitForm(const Problem &problem, double dt)
      : viscosity_{problem.plus.viscosity, problem.minus.viscosity}, dt_(dt), per_dt_(1 / dt) {}

  HWY_INLINE Dashpot begin(const Cell &cell, Notes &notes, Index i) const {
    const Pair mobility = reciprocals(resist(cell).resistance);
    store(notes[0].at + i, mobility.plus);
    store(notes[1].at + i, mobility.minus);
    store(notes[2].at + i, cell.response.pressure.plus);
    store(notes[3].at + i, cell.response.pressure.minus);
    return dashpot(cell, mobility);
  }

  HWY_INLINE Pair growth(Pair /*volume*/, Vec impulse, Vec /*spread*/, const Notes &notes,
                         Index i) const {
    return {load(notes[0].at + i) * hn::MulAdd(splat(dt_), load(notes[2].at + i), impulse),
            load(notes[1].at + i) * hn::MulAdd(splat(dt_), load(notes[3].at + i), impulse)};
  }

  /// The sound limit is kept as its reciprocal, which saves a division.
  static Limits no_limits() { return {splat(Survey::infinity), zero()}; }

  HWY_INLINE Dashpot examine(const Cell &cell, Limits &limits) const {
    const Resisting state = resist(cell);
    limits.sound = hn::IfThenElse(cell.inertia > zero(),
                                  hn::Min(limits.sound, state.crossing_squared), limits.sound);
    return dashpot(cell, reciprocals(state.resistance));
  }

  static void report(Limits limits, Survey &survey) {
    survey.sound_rate_squared = 1 / smallest(limits.sound);
  }

  /// The physical and artificial viscosities together.
  HWY_INLINE Pair viscosity(const Cell &cell) const {
    const Resisting state = resist(cell);
    return {hn::Max(splat(viscosity_[plus]),
                    hn::NegMulAdd(splat(dt_), state.modulus.plus, state.resistance.plus)),
            hn::Max(splat(viscosity_[minus]),
                    hn::NegMulAdd(splat(dt_), state.modulus.minus, state.resistance.minus))};
  }

 private:
  /// Enough to hold the overshoot of a shock under 1%, for pressure ratios up to 50.
  static constexpr double linear_damping = 0.5;
  static constexpr double quadratic_damping = 6;
  /// Unequal pressures alone change a volume by at most this share in one step.
  static constexpr double most_exchange = 0.2;

  struct Resisting {
    Pair resistance;
    Pair modulus;
    /// Of the time that sound takes to cross the cell at Wood's speed.
    Vec crossing_squared;
  };

  HWY_INLINE Resisting resist(const Cell &cell) const {
    const Mask has_plus = present(cell.volume.plus);
    const Mask has_minus = present(cell.volume.minus);
    const Vec softest = splat(1e-60);
    const Pair modulus{hn::IfThenElse(has_plus, cell.response.modulus.plus + softest, splat(1)),
                       hn::IfThenElse(has_minus, cell.response.modulus.minus + softest, splat(1))};
    // Each fluid's V / K, times both moduli.
    const Pair give{cell.volume.plus * modulus.minus, cell.volume.minus * modulus.plus};
    const Vec scale = cell.inertia / (give.sum() * (modulus.plus * modulus.minus));
    const Vec crossing_squared = give.sum() * (give.sum() * scale);
    // A viscosity of lag * K in each fluid leaves their pressures equal. The second part of the lag
    // is von Neumann and Richtmyer's, with the mean of 1 / K over the fluids that give way.
    const Vec softness = scale * hn::MulAdd(give.plus, modulus.minus, give.minus * modulus.plus);
    const Vec lag =
        hn::NegMulAdd(splat(quadratic_damping) * hn::Min(cell.spread, zero()), softness,
                      hn::Max(splat(dt_), splat(linear_damping) * hn::Sqrt(crossing_squared)));
    const Vec imbalance = hn::Abs(cell.response.pressure.plus - cell.response.pressure.minus);
    const Vec brake =
        hn::IfThenElseZero(hn::And(has_plus, has_minus), splat(dt_ / most_exchange) * imbalance);
    return {
        {hn::Max(linear(modulus.plus, viscosity_[plus], dt_), hn::Max(lag * modulus.plus, brake)),
         hn::Max(linear(modulus.minus, viscosity_[minus], dt_),
                 hn::Max(lag * modulus.minus, brake))},
        modulus,
        crossing_squared};
  }

  static HWY_INLINE Pair reciprocals(Pair values) {
    const Vec per_product = splat(1) / (values.plus * values.minus);
    return {values.minus * per_product, values.plus * per_product};
  }

  HWY_INLINE Dashpot dashpot(const Cell &cell, Pair mobility) const {
    return dashpot_of(cell, {cell.volume.plus * mobility.plus, cell.volume.minus * mobility.minus},
                      per_dt_);
  }

  double viscosity_[2], dt_, per_dt_;
};

/// Reads a tile's cells a vector at a time. It finds the densities one vector early, which takes a
/// division off the front of a long chain.
template <class Laws>
class CellReader {
 public:
  HWY_INLINE CellReader(const Tile &tile, const Laws &laws, Index first)
      : tile_(tile), laws_(laws), at_(first), density_(Laws::densities(tile, first)) {}

  /// Returns the present cells, and moves to `next`, which may be in the tile's closing row.
  HWY_INLINE Cell read(Index next) {
    const Index i = std::exchange(at_, next);
    const Pair density = density_;
    density_ = Laws::densities(tile_, next);
    return {tile_.volumes(i), laws_(density, i), tile_.masses(i).sum(), load(tile_.inertia + i),
            tile_.spread(i)};
  }

 private:
  const Tile &tile_;
  const Laws &laws_;
  Index at_;
  Pair density_;
};

}  // namespace baro::two_fluid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
