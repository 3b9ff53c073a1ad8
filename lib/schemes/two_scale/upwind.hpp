// The paper's step (2.7)-(2.8) for q_t + (nonlinearity q^2 / 2 + drift q)_x = 0.
#pragma once

#include <algorithm>
#include <limits>

#include "core/index.hpp"

namespace baro::two_scale {

struct Range {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  Range joined(Range other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
};

struct UpwindStep {
  double nonlinearity;
  double drift;
  double ratio;  ///< dt / dx
};

/// Steps cells in place, given the old values on either side, and returns their new range. It
/// touches no other cell.
Range upwind(const UpwindStep &step, Values cells, double before, double after);

}  // namespace baro::two_scale
