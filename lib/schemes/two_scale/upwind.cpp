#include "schemes/two_scale/upwind.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "schemes/two_scale/upwind.cpp"
#include <hwy/foreach_target.h>

#include "core/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::HWY_NAMESPACE {
namespace {

constexpr Index prefetch_distance = 512;

// Godunov's flux. It is the paper's, except that it opens a jump across the sonic value into a fan.
class UpwindUpdate {
 public:
  explicit UpwindUpdate(const two_scale::UpwindStep &step)
      : quadratic_(splat(0.5 * step.nonlinearity * step.ratio)),
        linear_(splat(step.drift * step.ratio)),
        sonic_(splat(-step.drift / step.nonlinearity)) {}

  HWY_INLINE Vec operator()(Vec left, Vec here, Vec right) const {
    return here - (flux(here, right) - flux(left, here));
  }

 private:
  HWY_INLINE Vec flux(Vec q) const { return q * hn::MulAdd(quadratic_, q, linear_); }
  HWY_INLINE Vec flux(Vec left, Vec right) const {
    return hn::Max(flux(hn::Max(left, sonic_)), flux(hn::Min(right, sonic_)));
  }

  Vec quadratic_, linear_, sonic_;
};

two_scale::Range upwind_cells(const two_scale::UpwindStep &step, Values cells, double before,
                              double after) {
  const UpwindUpdate update(step);
  const Index count = std::ssize(cells);
  double *const q = cells.data();

  // The first and last vectors reach outside, so they read from copies. They may overlap the
  // vectors between, and are stored last.
  double head[lanes + 2] = {before};
  double tail[lanes + 2] = {};
  if (count > lanes) {
    std::copy_n(q, lanes + 1, head + 1);
    std::copy_n(q + count - lanes - 1, lanes + 1, tail);
    tail[lanes + 1] = after;
  } else {
    std::copy_n(q, count, head + 1);
    head[count + 1] = after;
  }

  Vec low = splat(two_scale::Range().low);
  Vec high = splat(two_scale::Range().high);
  const auto keep = [&](Index first, Vec value) HWY_ATTR {
    store(q + first, value);
    low = hn::Min(low, value);
    high = hn::Max(high, value);
  };
  if (count > 2 * lanes) {
    Vec left = load(q + lanes - 1);
    for (Index i = lanes; i + lanes < count; i += lanes) {
      __builtin_prefetch(q + std::min(i + prefetch_distance, count));
      const Vec value = update(left, load(q + i), load(q + i + 1));
      if (i + 2 * lanes < count) left = load(q + i + lanes - 1);
      keep(i, value);
    }
  }

  const Vec first = update(load(head), load(head + 1), load(head + 2));
  if (count > lanes) {
    keep(0, first);
    keep(count - lanes, update(load(tail), load(tail + 1), load(tail + 2)));
    return {smallest(low), largest(high)};
  }
  store(head, first);
  std::copy_n(head, count, q);
  return {*std::min_element(q, q + count), *std::max_element(q, q + count)};
}

}  // namespace
}  // namespace baro::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baro {

HWY_EXPORT(upwind_cells);

two_scale::Range two_scale::upwind(const UpwindStep &step, Values cells, double before,
                                   double after) {
  return BARO_DISPATCH(upwind_cells)(step, cells, before, after);
}

}  // namespace baro
#endif
