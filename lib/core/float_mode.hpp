// The library computes with no traps, rounding to nearest and denormals flushed to zero, whatever
// its host has chosen. These guards set that mode, and put the host's modes and flags back.
#pragma once

#include <cfenv>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace baro {

/// Guards the whole floating-point environment, which the C library's conversions also consult.
class FloatEnvironment {
 public:
  FloatEnvironment();
  ~FloatEnvironment() { std::fesetenv(&host_); }
  FloatEnvironment(const FloatEnvironment &) = delete;
  FloatEnvironment &operator=(const FloatEnvironment &) = delete;

 private:
  std::fenv_t host_{};
};

#if defined(__x86_64__)

/// Guards only what arithmetic on doubles uses. It is cheap enough for every step.
class FloatMode {
 public:
  static constexpr unsigned library_mode = 0x9fc0;  // All exceptions masked, FTZ and DAZ.
  static constexpr unsigned flags = 0x3f;

  FloatMode() : host_(_mm_getcsr()) { _mm_setcsr(library_mode | (host_ & flags)); }
  ~FloatMode() { _mm_setcsr(host_); }
  FloatMode(const FloatMode &) = delete;
  FloatMode &operator=(const FloatMode &) = delete;

 private:
  unsigned host_;
};

#else

using FloatMode = FloatEnvironment;

#endif

inline FloatEnvironment::FloatEnvironment() {
  std::fegetenv(&host_);
  std::fesetenv(FE_DFL_ENV);
#if defined(__x86_64__)
  _mm_setcsr(FloatMode::library_mode);
#elif defined(__aarch64__)
  constexpr unsigned long flush_to_zero = 1UL << 24;
  __asm__ volatile("msr fpcr, %0" : : "r"(flush_to_zero));
#endif
}

}  // namespace baro
