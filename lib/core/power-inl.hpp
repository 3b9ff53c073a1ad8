// Logarithms and powers of vectors, good to a few units in the last place for any argument.
// Highway has no Pow, and Exp(a * Log(x)) loses digits as x leaves 1.
#if defined(BARO_CORE_POWER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BARO_CORE_POWER_INL
#undef BARO_CORE_POWER_INL
#else
#define BARO_CORE_POWER_INL
#endif

#include <cstdint>
#include <numbers>

#include "core/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::HWY_NAMESPACE {

using BitsTag = hn::RebindToUnsigned<Tag>;

/// log2(|x|) = whole + fraction, with |fraction| <= 1/2. Zero counts as 2^-1023.
struct Log2 {
  Vec whole;
  Vec fraction;
};

/// A power is scale * (1 + excess), so that subtracting 1 from it loses nothing.
struct Power {
  Vec scale;
  Vec excess;

  HWY_INLINE Vec value() const { return hn::MulAdd(scale, excess, scale); }
  HWY_INLINE Vec times(Vec factor) const { return Power{scale * factor, excess}.value(); }
  HWY_INLINE Vec minus_one() const { return hn::MulAdd(scale, excess, scale - splat(1)); }
};

HWY_INLINE Vec linear(Vec x, double constant, double slope) {
  return hn::MulAdd(x, splat(slope), splat(constant));
}

HWY_INLINE Log2 log2_parts(Vec x) {
  const BitsTag bits;
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcd;
  constexpr std::uint64_t two_to_52 = 0x4330000000000000;
  const auto shifted = hn::BitCast(bits, hn::Abs(x)) + hn::Set(bits, one - root_half);
  const auto exponent = hn::Or(hn::ShiftRight<52>(shifted), hn::Set(bits, two_to_52));
  const auto mantissa = hn::And(shifted, hn::Set(bits, (std::uint64_t{1} << 52) - 1));
  const Vec reduced = hn::BitCast(Tag(), mantissa + hn::Set(bits, root_half));
  // log2((1 + s) / (1 - s)) / s, interpolated in s^2 at Chebyshev points.
  const Vec s = (reduced - splat(1)) / (reduced + splat(1));
  const Vec s2 = s * s;
  const Vec s4 = s2 * s2;
  Vec sum = linear(s2, 0.26144408195618823, 0.24291815437461847);
  sum = hn::MulAdd(sum, s4, linear(s2, 0.4121984019791472, 0.3206163931685336));
  sum = hn::MulAdd(sum, s4, linear(s2, 0.9617966939243336, 0.5770780172467521));
  sum = hn::MulAdd(sum, s2, splat(2.885390081777927));
  return {hn::BitCast(Tag(), exponent) - splat(0x1p52 + 1023), s * sum};
}

HWY_INLINE Vec logarithm(Vec x) {
  const Log2 parts = log2_parts(x);
  return (parts.whole + parts.fraction) * splat(std::numbers::ln2);
}

/// x^exponent from log2(x). The two halves of a power are each a long chain, and a loop over each
/// overlaps more of them than one loop over both.
HWY_INLINE Power power(const Log2 &parts, double exponent) {
  const Vec factor = splat(exponent);
  const Vec small = factor * parts.fraction;
  // Adding this rounds to a whole number, and leaves a biased exponent in the low bits.
  const Vec rounder = splat(0x1.8p52 + 1023);
  const Vec biased = hn::MulAdd(factor, parts.whole, small) + rounder;
  const Vec r = hn::MulSub(factor, parts.whole, biased - rounder) + small;
  const Vec clamped = hn::Min(hn::Max(biased, splat(0x1.8p52)), splat(0x1.8p52 + 2047));
  const Vec scale = hn::BitCast(Tag(), hn::ShiftLeft<52>(hn::BitCast(BitsTag(), clamped)));
  // (2^r - 1) / r, interpolated at Chebyshev points.
  const Vec r2 = r * r;
  const Vec r4 = r2 * r2;
  const Vec low = hn::MulAdd(linear(r, 0.0555041086648216, 0.009618129107606888), r2,
                             linear(r, std::numbers::ln2, 0.24022650695910097));
  const Vec middle = hn::MulAdd(linear(r, 1.525273382983612e-05, 1.321544258792169e-06), r2,
                                linear(r, 0.0013333558146416936, 0.0001540353044173605));
  const Vec high = hn::MulAdd(splat(4.4549605981865186e-10), r2,
                              linear(r, 1.0178062445845774e-07, 7.072585949269223e-09));
  return {scale, r * hn::MulAdd(hn::MulAdd(high, r4, middle), r4, low)};
}

/// x^exponent, for x >= 0.
HWY_INLINE Power power(Vec x, double exponent) { return power(log2_parts(x), exponent); }

}  // namespace baro::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
