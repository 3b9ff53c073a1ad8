#include "schemes/kinetic/sweep.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "schemes/kinetic/sweep.cpp"
#include <hwy/foreach_target.h>

#include "schemes/kinetic/gas-inl.hpp"
#include "schemes/kinetic/pipeline-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::kinetic::HWY_NAMESPACE {
namespace {

template <bool uniform, class Gas>
HWY_NOINLINE Outcome run_pipeline(const Sweep &sweep, const Gas &gas, Index first, Index last) {
  Rings rings;
  return Pipeline<Gas, uniform>(sweep, gas, first, last, rings).run();
}

Outcome sweep_range(const Sweep &sweep, Index first, Index last) {
  return with_gas(sweep.problem.fluid.law, [&](const auto &gas) HWY_ATTR {
    return sweep.problem.mesh.uniform() ? run_pipeline<true>(sweep, gas, first, last)
                                        : run_pipeline<false>(sweep, gas, first, last);
  });
}

Fastest survey_level(const Problem &problem, const Level &level, double *notes) {
  return with_gas(problem.fluid.law, [&](const auto &gas) HWY_ATTR {
    Fastest fastest;
    for (Index first = 0; first < level.cells(); first += lanes) {
      const Vec density = load(level.density() + first);
      const Vec note = gas.note(density);
      if (notes != nullptr) store(notes + first, note);
      const double *const velocity = level.velocity() + first;
      const Vec flow = hn::Max(hn::Abs(load(velocity)), hn::Abs(load(velocity + 1)));
      double speeds[lanes];
      store(speeds, flow + gas.signal_speed(density, note));
      for (Index cell = first; cell < std::min(first + lanes, level.cells()); ++cell) {
        const double rate = speeds[cell - first] * (1 / problem.mesh.width(cell));
        if (std::isnan(rate)) return Fastest{HUGE_VAL, cell};
        if (rate > fastest.rate) fastest = {rate, cell};
      }
    }
    return fastest;
  });
}

}  // namespace
}  // namespace baro::kinetic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baro::kinetic {

HWY_EXPORT(sweep_range);
HWY_EXPORT(survey_level);

Outcome sweep_blocks(const Sweep &sweep, Index first, Index last) {
  return BARO_DISPATCH(sweep_range)(sweep, first * block_cells,
                                    std::min(last * block_cells, sweep.from.cells()));
}

Fastest survey(const Problem &problem, const Level &level, double *notes) {
  return BARO_DISPATCH(survey_level)(problem, level, notes);
}

}  // namespace baro::kinetic
#endif
