// The passes over cells: what the faces need of them, their widths, and the survey.
#if defined(BARO_ROE_CELLS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BARO_ROE_CELLS_INL
#undef BARO_ROE_CELLS_INL
#else
#define BARO_ROE_CELLS_INL
#endif

#include "physics/law-inl.hpp"
#include "schemes/roe/sweep.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::roe::HWY_NAMESPACE {

using namespace baro::HWY_NAMESPACE;

/// A block with the widest halo, and room to run on to a whole vector.
inline constexpr Index row_size = block_cells + 56;
struct alignas(64) Row : std::array<double, row_size> {
  HWY_INLINE Vec at(Index i) const { return load(data() + i); }
  HWY_INLINE void put(Index i, Vec value) { store(data() + i, value); }
};

/// Later passes read a little past what a pass wrote. Keep what they read defined.
template <class... Rows>
HWY_INLINE void pad(Index end, Rows &...rows) {
  if constexpr (lanes > 1) (rows.put(end, zero()), ...);
}

/// Whether c^2 is linear in the density, so that Roe's mean of it is the plain mean.
inline bool has_linear_speed(const Law &law) {
  return law.power() != nullptr && (law.power()->gamma() == 1 || law.power()->gamma() == 2);
}

struct Cells {
  const double *density;
  const double *momentum;
  Row root;      ///< sqrt(rho)
  Row weighted;  ///< sqrt(rho) u
  Row pressure;
  Row speed_squared;
};

inline HWY_NOINLINE void fill_cells(const Law &law, const double *density, const double *momentum,
                                    Index count, Cells &cells) {
  cells.density = density;
  cells.momentum = momentum;
  with_law(law, [&](const auto &thermo_at) HWY_ATTR {
    Index i = 0;
    for (; i < count; i += lanes) {
      const Vec rho = load(density + i);
      const Vec per_root = inverse_root(hn::Max(rho, splat(thinnest)));
      const Thermo thermo = thermo_at(rho);
      cells.root.put(i, rho * per_root);
      cells.weighted.put(i, load(momentum + i) * per_root);
      cells.pressure.put(i, thermo.pressure);
      cells.speed_squared.put(i, thermo.speed_squared);
    }
    pad(i, cells.root, cells.weighted, cells.pressure, cells.speed_squared);
  });
}

/// The widths of `count` cells from `first`, ghost cells included.
struct Spacing {
  Row width;
  Row per_width;
  Row per_gap;  ///< Entry i is for the centres of cells i and i + 1.
};

inline HWY_NOINLINE void fill_spacing(const Problem &problem, Index first, Index count,
                                      Spacing &spacing) {
  const Mesh &mesh = problem.mesh;
  const double *const edges = mesh.listed_edges();
  Index i = 0;
  if (edges == nullptr) {
    const Vec width = splat(mesh.width(0));
    const Vec per_width = splat(1) / width;
    for (; i < count + lanes; i += lanes) {
      spacing.width.put(i, width);
      spacing.per_width.put(i, per_width);
      spacing.per_gap.put(i, per_width);
    }
    return;
  }
  for (; i < count; i += lanes) {
    spacing.width.put(i, load(edges + first + i + 1) - load(edges + first + i));
  }
  spacing.width.put(i, zero());
  const Index cells = mesh.cells();
  const auto ghost_width = [&](Index cell) {
    const Index mirror =
        std::clamp(cell < 0 ? -1 - cell : 2 * cells - 1 - cell, Index{0}, cells - 1);
    return mesh.width(problem.periodic() ? (cell + ghost_cells * cells) % cells : mirror);
  };
  for (Index cell = first; cell < 0; ++cell) spacing.width[cell - first] = ghost_width(cell);
  for (Index cell = cells; cell < first + count; ++cell) {
    spacing.width[cell - first] = ghost_width(cell);
  }
  for (i = 0; i < count; i += lanes) {
    spacing.per_width.put(i, splat(1) / spacing.width.at(i));
    spacing.per_gap.put(i, splat(2) / (spacing.width.at(i) + spacing.width.at(i + 1)));
  }
  pad(i, spacing.per_width, spacing.per_gap);
}

/// Gathers a Survey, a vector of cells at a time.
template <class VectorLaw>
class Surveyor {
 public:
  Surveyor(const VectorLaw &law, const Mesh &mesh) : law_(law), edges_(mesh.listed_edges()) {}

  HWY_INLINE void add(Index cell, Vec density, Vec momentum) {
    const Vec c2 = law_(density).speed_squared;
    const Vec sound = c2 * inverse_root(hn::Max(c2, splat(1e-300)));
    Vec speed = hn::Abs(momentum) / hn::Max(density, splat(thinnest)) + sound;
    // This sum is NaN from the first value that isn't finite.
    poison_ = hn::MulAdd(speed + density, zero(), poison_);
    if (edges_ != nullptr) speed = speed / (load(edges_ + cell + 1) - load(edges_ + cell));
    fastest_ = hn::Max(fastest_, hn::IfThenZeroElse(density < splat(thinnest), speed));
    lowest_ = hn::Min(lowest_, density);
    highest_ = hn::Max(highest_, density);
  }

  /// As add(), when only the first `count` lanes are cells.
  HWY_INLINE void add_some(Index cell, Vec density, Vec momentum, Index count) {
    const Mask inside = first_lanes(count);
    const Vec before = fastest_;
    add(cell, hn::IfThenElse(inside, density, splat(hn::GetLane(density))),
        hn::IfThenElseZero(inside, momentum));
    fastest_ = hn::IfThenElse(inside, fastest_, before);
  }

  HWY_INLINE Survey result(const Problem &problem) const {
    const Law &law = problem.fluid.law;
    const double lowest = smallest(lowest_);
    bool valid = all(poison_ == zero()) && lowest >= 0;
    if (law.table() != nullptr) {
      valid = valid && lowest >= law.lowest_density() && largest(highest_) <= law.highest_density();
    }
    return {largest(fastest_) / (edges_ != nullptr ? 1 : problem.mesh.width(0)), lowest, valid};
  }

 private:
  VectorLaw law_;
  const double *edges_;
  Vec fastest_ = zero();
  Vec poison_ = zero();
  Vec lowest_ = splat(std::numeric_limits<double>::infinity());
  Vec highest_ = zero();
};

inline HWY_NOINLINE Survey survey_cells(const Problem &problem, const double *density,
                                        const double *momentum, Index first, Index count) {
  return with_law(problem.fluid.law, [&](const auto &law) HWY_ATTR {
    Surveyor surveyor(law, problem.mesh);
    const Index end = first + count;
    Index i = first;
    for (; i + lanes <= end; i += lanes) surveyor.add(i, load(density + i), load(momentum + i));
    if (i < end) surveyor.add_some(i, load(density + i), load(momentum + i), end - i);
    return surveyor.result(problem);
  });
}

/// Calls update(first, count) on each block of [begin, end), and surveys what it wrote.
template <class Update>
HWY_INLINE Survey for_each_block(const Sweep &sweep, Index begin, Index end, const Update &update) {
  Survey survey;
  for (Index first = begin * block_cells; first < end * block_cells; first += block_cells) {
    const Index count = std::min(block_cells, sweep.problem.mesh.cells() - first);
    update(first, count);
    survey = Survey::merged(
        survey, survey_cells(sweep.problem, sweep.new_density, sweep.new_momentum, first, count));
  }
  return survey;
}

}  // namespace baro::roe::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
