#pragma once

#include <vector>

#include "schemes/two_fluid/cells.hpp"

namespace baro::two_fluid {

/// Where the cells are now, found by adding up their widths between the two ends. It stores one
/// number for each chunk.
class Positions {
 public:
  struct Place {
    Index cell;
    double left;
    double right;
  };

  Positions(const Cells &cells, double start, double end);

  /// The centres if `values` has one for each cell, and otherwise the edges.
  void read(Values values) const;
  double centre(Index cell) const;
  /// The cell that holds x, which lies between the ends. An edge belongs to the cell on its right.
  Place find(double x) const;

 private:
  using Edges = std::array<double, Layout::most_rows + 1>;

  Edges edges_of(Index chunk) const;

  const Cells &cells_;
  /// The widths add up to the distance between the ends only to rounding, which this spreads out.
  double scale_ = 1;
  std::vector<double> starts_;
};

}  // namespace baro::two_fluid
