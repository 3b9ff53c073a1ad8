#pragma once

#include "core/array.hpp"
#include "physics/problem.hpp"

namespace baro::roe {

/// A pipe laid on its mesh. The arrays have their ghost cells filled.
class PipeGeometry {
 public:
  /// Throws Status::config unless the area is positive.
  explicit PipeGeometry(const Problem &problem);

  Index bytes() const { return area.bytes() + potential.bytes(); }
  /// f / (2 D) in a cell: friction slows the fluid at this times u |u|.
  double drag(Index cell) const;

  Array area;
  Array potential;  ///< g z. Empty in a level pipe.
  std::array<double, 2> end_area{};
  std::array<double, 2> end_rise{};  ///< Of g z, from the end cell's centre to the end.
  double drag_factor = 0;            ///< drag() times the root of the area.
};

}  // namespace baro::roe
