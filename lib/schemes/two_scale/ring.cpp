#include "schemes/two_scale/ring.hpp"

#include <cmath>

#include "core/sum.hpp"

namespace baro::two_scale {

double Ring::travel(double speed, double from, double to) const {
  Sum elapsed{to};
  elapsed.add(-from);
  const double distance = speed * elapsed.rounded;
  const double lost = std::fma(speed, elapsed.rounded, -distance) + speed * elapsed.error;
  const double rest = std::fmod(std::fmod(distance, length_) + std::fmod(lost, length_), length_);
  const double covered = (rest < 0 ? rest + length_ : rest) / length_ * double(cells_);
  // A distance that overflows has no phase left, and also fails this test.
  return covered < double(cells_) ? covered : 0;
}

}  // namespace baro::two_scale
