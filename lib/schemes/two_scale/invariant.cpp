#include "schemes/two_scale/invariant.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "schemes/two_scale/invariant.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>

#include "core/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::HWY_NAMESPACE {
namespace {

// The bounds keep Highway inside its ranges, and later sums finite. No usable flow reaches them.
HWY_INLINE Vec log_one_plus(Vec x) { return hn::Log1p(Tag(), hn::Max(x, splat(0x1p-53 - 1))); }
HWY_INLINE Vec exp_minus_one(Vec x) { return hn::Expm1(Tag(), hn::Min(x, splat(200))); }

void invariants(double k, double *values, Index count) {
  for (Index i = 0; i < count; i += lanes) {
    const Vec logarithm = log_one_plus(load(values + i));
    store(values + i, k == 0 ? logarithm : exp_minus_one(splat(k) * logarithm) * splat(1 / k));
  }
}

void compressions(double k, double *values, Index count) {
  for (Index i = 0; i < count; i += lanes) {
    const Vec invariant = load(values + i);
    const Vec speed_change = splat(k) * invariant;
    const Vec logarithm = k == 0 ? invariant : log_one_plus(speed_change) * splat(1 / k);
    store(values + i,
          hn::IfThenElse(speed_change < splat(-1), speed_change, exp_minus_one(logarithm)));
  }
}

}  // namespace
}  // namespace baro::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace baro {

HWY_EXPORT(invariants);
HWY_EXPORT(compressions);

void two_scale::to_invariant(double k, double *values, Index count) {
  BARO_DISPATCH(invariants)(k, values, count);
}

void two_scale::to_compression(double k, double *values, Index count) {
  BARO_DISPATCH(compressions)(k, values, count);
}

}  // namespace baro
#endif
