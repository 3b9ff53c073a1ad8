#include "schemes/two_scale/hopf_lax.hpp"

#include <limits>

#include "physics/root.hpp"

namespace baro::two_scale {
namespace {

constexpr double rounding = std::numeric_limits<double>::epsilon();
constexpr double infinity = std::numeric_limits<double>::infinity();

// After its crest has gone round this many times, what is left of a wave is rounding.
constexpr double turns_to_decay = 0x1p46;

}  // namespace

HopfLax::HopfLax(std::shared_ptr<const WaveShape> shape, double age)
    : shape_(std::move(shape)), cells_(shape_->cells().data()) {
  age *= shape_->amplitude();
  if (shape_->amplitude() == 0 || !(age < turns_to_decay * shape_->period())) return;
  // A younger wave has moved less than the rounding of a place, which the formula would magnify.
  age_ = std::max(age, rounding * shape_->period());
  half_per_age_ = 0.5 / age_;
  find_branches();
  branches_.shrink_to_fit();
}

void HopfLax::find_branches() {
  const Index last = std::ssize(shape_->cells()) - 1;
  Branch branch{0, 0, -infinity};
  std::vector<double> reaches;
  bool rising = true;
  const auto turn = [&](Index cell, double place) {
    rising = !rising;
    if (rising) {
      branch = {std::uint32_t(cell), 0, place};
    } else {
      add({branch.first, std::uint32_t(cell), branch.start}, place, reaches);
    }
  };
  for (Index i = 1;; ++i) {
    const WaveShape::Cell &cell = cells_[i];
    // A jump up opens a fan, which is part of a branch.
    const double before = cells_[i - 1].right;
    if (cell.left != before && (cell.left > before) != rising) {
      turn(i - 1, carried(cell.edge, before));
    }
    if (i == last) break;
    const double slope = (cells_[i + 1].edge - cell.edge) + age_ * cell.slope();
    const double bend = age_ * cell.bend();
    if ((slope > 0) != rising) turn(i, carried(cell.edge, cell.left));
    if ((slope + 2 * bend > 0) != rising) {
      turn(i, carried(cell.edge, cell.left) - slope * slope / (4 * bend));
    }
  }
  add({branch.first, std::uint32_t(last), branch.start}, infinity, reaches);
}

// The branch rises from its `start` to `reach`. `reaches` holds that of each branch kept.
void HopfLax::add(Branch branch, double reach, std::vector<double> &reaches) {
  const double low = std::max(branch.start, shape_->anchor());
  reach = std::min(reach, shape_->anchor() + shape_->period());
  if (low > reach) return;
  branch.start = shape_->anchor();
  for (; !branches_.empty(); branches_.pop_back(), reaches.pop_back()) {
    const Branch &rival = branches_.back();
    const auto gain = [&](double place) {
      const double theirs = cost(rival, cell_under(rival, place), place);
      const double ours = cost(branch, cell_under(branch, place), place);
      return std::abs(theirs - ours) > 2 * rounding * std::abs(ours) ? theirs - ours : 0;
    };
    if (low <= rival.start && gain(rival.start) >= 0) continue;
    if (reach <= rival.start) return;
    const double high = std::min(reaches.back(), reach);
    branch.start = increasing_root(gain, std::min(std::max(low, rival.start), high), high);
    if (branch.start >= reach) return;
    break;
  }
  branches_.push_back(branch);
  reaches.push_back(reach);
}

Index HopfLax::cell_under(const Branch &branch, double place) const {
  const auto *const after = std::partition_point(
      cells_ + branch.first + 1, cells_ + branch.last + 1,
      [&](const WaveShape::Cell &cell) { return carried(cell.edge, cell.left) < place; });
  return after - cells_ - 1;
}

// The formula's value for the foot in this cell, or in the fan at its right edge. It is stationary
// there, so an error in the foot hardly shows.
inline double HopfLax::cost(const Branch &branch, Index cell, double place) const {
  const WaveShape::Cell &here = cells_[cell];
  const WaveShape::Cell &next = cells_[cell + 1];
  if (cell < branch.last && place >= carried(next.edge, here.right)) {
    const double way = place - next.edge;
    return next.primitive + way * way * half_per_age_;
  }
  const double width = next.edge - here.edge;
  const double offset = place - here.edge;
  const double share =
      rising_root(width + age_ * here.slope(), age_ * here.bend(), offset - age_ * here.left);
  const double way = offset - width * share;
  return here.primitive + (width * here.integral(share) + way * way * half_per_age_);
}

void HopfLax::primitive_at(Values places) const {
  if (branches_.empty()) return std::fill(places.begin(), places.end(), 0.0);
  const double period = shape_->period();
  const double amplitude = shape_->amplitude();
  const double end = shape_->anchor() + period;
  const Index count = std::ssize(places);
  // Each round takes the places that lie on one branch.
  for (Index i = 0; i < count;) {
    const double turns = period * std::floor((places[i] - shape_->anchor()) / period);
    const auto next =
        std::upper_bound(branches_.begin() + 1, branches_.end(), places[i] - turns,
                         [](double place, const Branch &branch) { return place < branch.start; });
    const Branch branch = next[-1];
    const double limit = next == branches_.end() ? end : next->start;
    Index cell = cell_under(branch, places[i] - turns);
    do {
      const double place = places[i] - turns;
      while (cell < branch.last && carried(cells_[cell + 1].edge, cells_[cell + 1].left) < place) {
        ++cell;
      }
      places[i] = amplitude * cost(branch, cell, place);
    } while (++i < count && places[i] - turns < limit);
  }
}

}  // namespace baro::two_scale
