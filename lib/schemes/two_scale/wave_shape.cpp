#include "schemes/two_scale/wave_shape.hpp"

#include <array>
#include <limits>

#include "core/sum.hpp"

namespace baro::two_scale {
namespace {

// `value`, brought to within `slack` of the interval between 0 and `bound`.
double limited(double value, double bound, double slack = 0) {
  return std::min(std::max(value, std::min(bound, 0.0) - slack), std::max(bound, 0.0) + slack);
}

struct EdgeValue {
  double value;
  double curvature;  // The least of the four second differences nearby, or 0 if their signs differ.
};

// Fourth order from the three cells on either side. It stays between the two nearest, unless the
// curvature shows a smooth extremum.
EdgeValue edge_value(const std::array<double, 6> &q) {
  const auto second = [&](int i) { return (q[i - 1] + q[i + 1]) - 2 * q[i]; };
  const double curvature = limited(limited(second(1), second(2)), limited(second(3), second(4)));
  const double reach = 0.5 * std::abs(q[3] - q[2]);
  const double offset =
      std::min(std::max((second(2) + second(3)) * (-1.0 / 12), std::min(-reach, -0.5 * curvature)),
               std::max(reach, -0.5 * curvature));
  return {0.5 * (q[2] + q[3]) + offset, std::abs(curvature)};
}

}  // namespace

WaveShape::WaveShape(ConstValues averages, ConstValues warp)
    : period_(double(averages.size())), cells_(averages.size() + 3) {
  const Index count = std::ssize(averages);
  Cell *const cell = cells_.data() + 1;
  for (Index i = 0; i < count; ++i) cell[i].edge = double(i) + (warp.empty() ? 0 : warp[i]);
  cell[count].edge = cell[0].edge + period_;

  Sum excess;
  for (Index i = 0; i < count; ++i) {
    excess.add((averages[i] - averages[0]) * (cell[i + 1].edge - cell[i].edge));
  }
  mean_ = averages[0] + excess.value() / period_;
  for (const double value : averages) amplitude_ = std::max(amplitude_, std::abs(value - mean_));
  const double scale = amplitude_ > 0 ? 1 / amplitude_ : 0;
  for (Index i = 0; i < count; ++i) cell[i].mean = (averages[i] - mean_) * scale;

  fit_parabolas();
  integrate();
  start_at_anchor();
}

// Colella and Woodward's monotone parabolas, with enough slack to leave smooth extrema alone.
// Every limit is continuous in the data.
void WaveShape::fit_parabolas() {
  const Index count = std::ssize(cells_) - 3;
  Cell *const cell = cells_.data() + 1;
  std::array<double, 6> stencil{};
  for (Index i = 0; i < 6; ++i) stencil[i] = cell[(i - 3 + 3 * count) % count].mean;
  EdgeValue left = edge_value(stencil);
  Index ahead = 3 % count;
  for (Index i = 0; i < count; ++i) {
    stencil = {stencil[1], stencil[2], stencil[3], stencil[4], stencil[5], cell[ahead].mean};
    ahead = ahead + 1 == count ? 0 : ahead + 1;
    const EdgeValue right = edge_value(stencil);
    const double slack = std::min(left.curvature, right.curvature) * (1.0 / 3);
    const double rise_in = cell[i].mean - left.value;
    const double rise_out = right.value - cell[i].mean;
    // In this form an edge that needs no limit keeps its bits, and so shows no false jump.
    cell[i].left = left.value + (rise_in - limited(rise_in, 2 * rise_out, slack));
    cell[i].right = right.value - (rise_out - limited(rise_out, 2 * rise_in, slack));
    left = right;
  }
}

void WaveShape::integrate() {
  const Index count = std::ssize(cells_) - 3;
  Cell *const cell = cells_.data() + 1;
  Sum primitive;
  Sum area;
  for (Index i = 0; i < count; ++i) {
    const double width = cell[i + 1].edge - cell[i].edge;
    cell[i].primitive = primitive.value();
    primitive.add(width * cell[i].mean);
    const double rise = cell[i].right - cell[i].left;
    area.add(width * (cell[i].primitive + width * (0.5 * cell[i].mean - rise * (1.0 / 12))));
    const double fall = cell[i].mean - cell[i + 1 == count ? 0 : i + 1].mean;
    const double next_width =
        i + 1 == count ? cell[1].edge - cell[0].edge : cell[i + 2].edge - cell[i + 1].edge;
    steepest_fall_ = std::max(steepest_fall_, 2 * fall / (width + next_width));
  }
  steepest_fall_ *= amplitude_;
  mean_primitive_ = amplitude_ * area.value() / period_;
}

void WaveShape::start_at_anchor() {
  const Index count = std::ssize(cells_) - 3;
  Cell *const cell = cells_.data() + 1;
  Index first = 0;
  double least = std::numeric_limits<double>::infinity();
  for (Index i = 0; i < count; ++i) {
    const double width = cell[i + 1].edge - cell[i].edge;
    for (const double share : {0.0, rising_root(cell[i].slope(), cell[i].bend(), -cell[i].left)}) {
      const double primitive = cell[i].primitive + width * cell[i].integral(share);
      if (primitive >= least) continue;
      least = primitive;
      first = i;
      anchor_ = cell[i].edge + width * share;
    }
  }
  std::rotate(cell, cell + first, cell + count);
  for (Index i = count - first; i < count; ++i) cell[i].edge += period_;
  for (const Index i : {count, count + 1}) {
    cell[i] = cell[i - count];
    cell[i].edge += period_;
  }
  constexpr double far = 1e200;
  cells_.front().right = -far;
  cells_.back().left = far;
}

}  // namespace baro::two_scale
