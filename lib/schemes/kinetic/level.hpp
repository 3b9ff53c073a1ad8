#pragma once

#include "core/array.hpp"

namespace baro::kinetic {

/// Where two cells hold less than this between them, the edge that they share is at rest: products
/// of such densities underflow, and a velocity found from them would be noise.
inline constexpr double thinnest_moving_density = 1e-250;

/// The unknowns at one time. Cell i lies between edges i and i + 1.
class Level {
 public:
  Level() = default;
  explicit Level(Index cells) : density_(cells), right_velocity_(cells) {}

  Index cells() const { return density_.size(); }
  Index bytes() const { return density_.bytes() + right_velocity_.bytes(); }

  double *density() { return density_.data(); }
  const double *density() const { return density_.data(); }
  // A cell is updated with its right edge, so edge 1 is the aligned one.
  double *velocity() { return right_velocity_.data() - 1; }
  const double *velocity() const { return right_velocity_.data() - 1; }

  Values densities() { return density_.values(); }
  ConstValues densities() const { return density_.values(); }
  Values velocities() { return {velocity(), velocity() + cells() + 1}; }
  ConstValues velocities() const { return {velocity(), velocity() + cells() + 1}; }

  /// Fills edge 0 and the ghosts of a periodic domain.
  void wrap() {
    const Index last = cells() - 1;
    for (Array *const array : {&density_, &right_velocity_}) {
      Array &values = *array;
      values[-1] = values[last];
      values[-2] = values[last - 1];
      values[last + 1] = values[0];
      values[last + 2] = values[1];
    }
  }

 private:
  Array density_;
  Array right_velocity_;
};

}  // namespace baro::kinetic
