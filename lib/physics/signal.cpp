#include "physics/signal.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace baro {

double Signal::next_corner(double time) const {
  using limits = std::numeric_limits<double>;
  if (!table_) return limits::infinity();
  const double later = time + 8 * limits::epsilon() * std::abs(time);
  const auto corner = std::upper_bound(table_->points.begin(), table_->points.end(), later);
  return corner == table_->points.end() ? limits::infinity() : *corner;
}

}  // namespace baro
