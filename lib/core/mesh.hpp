#pragma once

#include <memory>

#include "core/array.hpp"

namespace baro {

/// Cells on an interval. Copies share their edges, and a uniform mesh stores none.
class Mesh {
 public:
  Mesh() = default;
  Mesh(double start, double end, Index cells);
  /// Increasing edges. If they are evenly spaced to rounding, the mesh is uniform.
  explicit Mesh(ConstValues edges);

  Index cells() const { return cells_; }
  double start() const { return start_; }
  double end() const { return end_; }
  double length() const { return end_ - start_; }
  bool uniform() const { return !edges_; }
  /// Null on a uniform mesh. It has an Array's margins.
  const double *listed_edges() const { return edges_ ? edges_->data() : nullptr; }
  Index bytes() const { return edges_ ? edges_->bytes() : 0; }

  double edge(Index i) const {
    if (edges_) return (*edges_)[i];
    return i == cells_ ? end_ : start_ + length() * (double(i) / double(cells_));
  }
  double width(Index i) const { return edges_ ? edge(i + 1) - edge(i) : spacing_; }
  double centre(Index i) const { return 0.5 * (edge(i) + edge(i + 1)); }

  /// The cell that holds x, or the nearer end cell if none does.
  Index cell_at(double x) const;

 private:
  double start_ = 0;
  double end_ = 1;
  double spacing_ = 1;
  Index cells_ = 1;
  std::shared_ptr<const Array> edges_;
};

/// The point of [start, start + length] that is a whole number of lengths from x.
double wrapped(double x, double start, double length);

/// Throws Status::argument if a point is outside [start, end] by more than rounding.
void require_inside(ConstValues points, double start, double end);

}  // namespace baro
