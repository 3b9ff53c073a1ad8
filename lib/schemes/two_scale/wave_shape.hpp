#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/array.hpp"

namespace baro::two_scale {

/// Where slope * s + bend * s^2 rises through `target`, or some other s in [0, 1] if it doesn't.
inline double rising_root(double slope, double bend, double target) {
  const double root = std::sqrt(std::max(slope * slope + 4 * bend * target, 0.0));
  const double share = slope > 0  ? 2 * target / (slope + root)
                       : bend > 0 ? (root - slope) / (2 * bend)
                                  : double(target > 0);
  return std::min(std::max(share, 0.0), 1.0);
}

/// A periodic wave as a parabola in each cell: mean() + amplitude() * q, where q has zero mean.
/// Lengths are in cells of the mesh.
class WaveShape {
 public:
  /// At the share s of the way across, q = left + slope() s + bend() s^2.
  struct Cell {
    double edge;       ///< The left one.
    double primitive;  ///< Of q, at that edge.
    double left, mean, right;

    double slope() const { return 4 * (mean - left) - 2 * (right - mean); }
    double bend() const { return 3 * ((right - mean) - (mean - left)); }
    /// The integral of q over [0, s], in widths of the cell.
    double integral(double s) const {
      const double rest = 1 - s;
      return s * (mean - rest * (rest * (mean - left) + s * (right - mean)));
    }
  };

  /// From cell averages. Edge i lies at i + warp[i], or at i if `warp` is empty.
  WaveShape(ConstValues averages, ConstValues warp);

  double period() const { return period_; }
  double mean() const { return mean_; }
  double amplitude() const { return amplitude_; }
  /// Where the primitive of q is least. The characteristic from there stands still and meets no
  /// shock, so what lies between it and its next copy evolves on its own.
  double anchor() const { return anchor_; }
  /// The mean of the primitive of amplitude() * q.
  double mean_primitive() const { return mean_primitive_; }
  /// The largest -dq/dx, times the amplitude.
  double steepest_fall() const { return steepest_fall_; }

  /// From the anchor's cell to its next copy. One more on each side holds a q so far below, or
  /// above, the others that a fan opens from it and covers everything beyond.
  const std::vector<Cell> &cells() const { return cells_; }

 private:
  void fit_parabolas();
  void integrate();
  void start_at_anchor();

  double period_;
  double mean_ = 0;
  double amplitude_ = 0;
  double anchor_ = 0;
  double mean_primitive_ = 0;
  double steepest_fall_ = 0;
  std::vector<Cell> cells_;
};

}  // namespace baro::two_scale
