#include "schemes/two_fluid/positions.hpp"

#include <algorithm>

#include "core/sum.hpp"

namespace baro::two_fluid {

Positions::Positions(const Cells &cells, double start, double end)
    : cells_(cells), starts_(cells.layout.chunks + 1) {
  const Layout &layout = cells.layout;
  Sum length;
  for (Index tile = 0; tile < layout.tiles; ++tile) {
    std::array<double, Layout::width> widths{};
    for (Index row = 0; row < layout.rows; ++row) {
      const Index slot = layout.slot(tile * Layout::width, row);
      for (Index i = 0; i < Layout::width; ++i) {
        widths[i] += cells.now.volume[plus][slot + i] + cells.now.volume[minus][slot + i];
      }
    }
    for (Index i = 0; i < layout.chunks_in(tile); ++i) {
      starts_[tile * Layout::width + i] = length.value();
      length.add(widths[i]);
    }
  }
  scale_ = (end - start) / length.value();
  for (double &position : starts_) position = std::min(start + scale_ * position, end);
  starts_.back() = end;
}

Positions::Edges Positions::edges_of(Index chunk) const {
  const Index count = cells_.layout.cells_in(chunk);
  Edges edges;
  double along = 0;
  for (Index row = 0; row < count; ++row) {
    edges[row] = std::min(starts_[chunk] + scale_ * along, starts_[chunk + 1]);
    const Index slot = cells_.layout.slot(chunk, row);
    along += cells_.now.volume[plus][slot] + cells_.now.volume[minus][slot];
  }
  edges[count] = starts_[chunk + 1];
  return edges;
}

void Positions::read(Values values) const {
  const Layout &layout = cells_.layout;
  const bool centres = std::ssize(values) == layout.cells;
  for (Index chunk = 0; chunk < layout.chunks; ++chunk) {
    const Edges edges = edges_of(chunk);
    for (Index row = 0; row < layout.cells_in(chunk); ++row) {
      values[chunk * layout.rows + row] =
          centres ? 0.5 * (edges[row] + edges[row + 1]) : edges[row];
    }
  }
  if (!centres) values.back() = starts_.back();
}

double Positions::centre(Index cell) const {
  const Edges edges = edges_of(cell / cells_.layout.rows);
  const Index row = cell % cells_.layout.rows;
  return 0.5 * (edges[row] + edges[row + 1]);
}

Positions::Place Positions::find(double x) const {
  const auto interval = [x](const double *edges, Index count) {
    return std::upper_bound(edges + 1, edges + count, x) - (edges + 1);
  };
  const Index chunk = interval(starts_.data(), cells_.layout.chunks);
  const Edges edges = edges_of(chunk);
  const Index row = interval(edges.data(), cells_.layout.cells_in(chunk));
  return {chunk * cells_.layout.rows + row, edges[row], edges[row + 1]};
}

}  // namespace baro::two_fluid
