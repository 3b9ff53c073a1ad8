#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace baro {

/// The zero of an increasing function in [low, high], to rounding, or the nearer bound if it has
/// none. False position with the Illinois rule, and a bisection whenever that stalls.
template <class Function>
double increasing_root(const Function &function, double low, double high) {
  double at_low = function(low);
  if (at_low >= 0) return low;
  double at_high = function(high);
  if (at_high <= 0) return high;
  constexpr double rounding = std::numeric_limits<double>::epsilon();
  double checked_width = high - low;
  int last_side = 0;
  for (int round = 1; round < 500; ++round) {
    const double width = high - low;
    const double least_move = rounding * std::abs(high);
    if (width <= 2 * least_move) break;
    double guess = low + width * (at_low / (at_low - at_high));
    if (round % 4 == 0) {
      if (width > 0.25 * checked_width) {
        guess = low > 0 && high > 4 * low ? std::sqrt(low) * std::sqrt(high) : low + 0.5 * width;
      }
      checked_width = width;
    }
    if (!(guess >= low && guess <= high)) guess = low + 0.5 * width;
    if (guess > high - least_move) guess = high - least_move;
    if (guess < low + rounding * std::abs(low)) guess = low + rounding * std::abs(low);
    const double value = function(guess);
    if (value == 0) return guess;
    if (value < 0) {
      if (last_side < 0) at_high *= 0.5;
      low = guess;
      at_low = value;
      last_side = -1;
    } else {
      if (last_side > 0) at_low *= 0.5;
      high = guess;
      at_high = value;
      last_side = 1;
    }
  }
  return 0.5 * (low + high);
}

/// The same above a positive `low`, looking first as far as `guess`. Infinity if there is no zero
/// up to `limit`.
template <class Function>
double root_above(const Function &function, double low, double guess, double limit) {
  double high = std::min({guess, 4 * low, limit});
  while (function(high) < 0) {
    if (high == limit) return std::numeric_limits<double>::infinity();
    low = high;
    high = std::min(4 * high, limit);
  }
  return increasing_root(function, low, high);
}

}  // namespace baro
