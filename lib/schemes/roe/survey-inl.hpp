// The last pass over a block: it stores the new state, checks it, and finds its fastest wave.
#if defined(BARO_ROE_SURVEY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BARO_ROE_SURVEY_INL
#undef BARO_ROE_SURVEY_INL
#else
#define BARO_ROE_SURVEY_INL
#endif

#include "schemes/roe/cells-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::roe::HWY_NAMESPACE {

struct CellValues {
  Vec density, momentum;
};

/// The running extremes of the cells so far, lane by lane.
struct Extremes {
  Vec fastest;  ///< Over the width, unless the mesh is uniform.
  Vec poison;   ///< NaN from the first value that isn't finite.
  Vec lowest, highest;

  HWY_INLINE Extremes()
      : fastest(zero()),
        poison(zero()),
        lowest(splat(std::numeric_limits<double>::infinity())),
        highest(zero()) {}

  /// `edges` is null on a uniform mesh. Only the first `count` lanes are cells.
  HWY_INLINE void add(CellValues cell, Vec speed_squared, const double *edges, Index count) {
    const Vec sound = quick_root(speed_squared);
    Vec speed = hn::Abs(cell.momentum) / hn::Max(cell.density, splat(thinnest)) + sound;
    Vec rate = hn::IfThenZeroElse(cell.density < splat(thinnest), speed);
    if (edges != nullptr) rate = rate / (load(edges + 1) - load(edges));
    if (HWY_UNLIKELY(count < lanes)) {
      speed = hn::IfThenElseZero(first_lanes(count), speed);
      rate = hn::IfThenElseZero(first_lanes(count), rate);
      cell.density =
          hn::IfThenElse(first_lanes(count), cell.density, splat(hn::GetLane(cell.density)));
    }
    poison = hn::MulAdd(speed + cell.density, zero(), poison);
    fastest = hn::Max(fastest, rate);
    lowest = hn::Min(lowest, cell.density);
    highest = hn::Max(highest, cell.density);
  }
};

class Surveyor {
 public:
  HWY_INLINE Surveyor(const Problem &problem, State state) : problem_(problem), state_(state) {}

  /// Stores values_at(i) in the `count` cells from `first`, and surveys them.
  template <class ValuesAt>
  HWY_INLINE void commit(Index first, Index count, const ValuesAt &values_at) {
    const State cells = state_.from(first);
    const auto stored = [&](Index i) HWY_ATTR {
      const CellValues values = values_at(i);
      store(cells.density + i, values.density);
      store(cells.momentum + i, values.momentum);
      return values;
    };
    const Law &law = problem_.fluid.law;
    if (!law.has_linear_speed() || !problem_.mesh.uniform()) {
      for (Index i = 0; i < count; i += lanes) stored(i);
      return survey(first, count);
    }
    // Here the survey is short enough to hide behind the stores.
    const LinearSpeed speed(*law.power());
    Extremes extremes = extremes_;
    in_stages(count, stored, [&](Index i, const CellValues &values) HWY_ATTR {
      extremes.add(values, speed.squared(values.density), nullptr, count - i);
    });
    extremes_ = extremes;
  }

  /// Surveys at most a block of cells that are stored already.
  HWY_NOINLINE void survey(Index first, Index count) {
    const State cells = state_.from(first);
    Row scratch;
    double *const speed_squared =
        cells.speed_squared != nullptr ? cells.speed_squared : scratch.data();
    with_law(problem_.fluid.law, [&](const auto &form) HWY_ATTR {
      apply_law(form, cells.density, count, [&](Index i, const Thermo &thermo) HWY_ATTR {
        store(speed_squared + i, thermo.speed_squared);
      });
    });
    const double *const edges = problem_.mesh.listed_edges();
    Extremes extremes = extremes_;
    for (Index i = 0; i < count; i += lanes) {
      extremes.add({load(cells.density + i), load(cells.momentum + i)}, load(speed_squared + i),
                   edges != nullptr ? edges + first + i : nullptr, count - i);
    }
    extremes_ = extremes;
  }

  HWY_INLINE Survey result() const {
    const Law &law = problem_.fluid.law;
    const double lowest = smallest(extremes_.lowest);
    bool valid = all(extremes_.poison == zero()) && lowest >= 0;
    if (law.table() != nullptr) {
      valid = valid && lowest >= law.lowest_density() &&
              largest(extremes_.highest) <= law.highest_density();
    }
    const double width = problem_.mesh.uniform() ? problem_.mesh.width(0) : 1;
    return {largest(extremes_.fastest) / width, lowest, valid};
  }

 private:
  Extremes extremes_;
  const Problem &problem_;
  State state_;
};

/// Calls update(first, count, surveyor) on each block of [begin, end).
template <class Update>
HWY_INLINE Survey for_each_block(const Problem &problem, State state, Index begin, Index end,
                                 const Update &update) {
  Surveyor surveyor(problem, state);
  for (Index first = begin * block_cells; first < end * block_cells; first += block_cells) {
    update(first, std::min(block_cells, problem.mesh.cells() - first), surveyor);
  }
  return surveyor.result();
}

}  // namespace baro::roe::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
