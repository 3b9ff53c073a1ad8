#pragma once

#include <functional>
#include <memory>

#include "physics/profile.hpp"

namespace baro {

/// A quantity in time that drives an end. Copies share their data.
class Signal {
 public:
  Signal() = default;
  explicit Signal(double constant) : constant_(constant) {}
  /// The function must be safe to call from several threads, and throw where it isn't finite.
  explicit Signal(std::function<double(double)> formula) : formula_(std::move(formula)) {}
  explicit Signal(std::shared_ptr<const Polyline> table) : table_(std::move(table)) {}

  bool constant() const { return !formula_ && !table_; }
  double at(double time) const {
    return formula_ ? formula_(time) : table_ ? table_->at(time) : constant_;
  }
  /// The table's first point after `time` by more than rounding; infinity if there is none.
  double next_corner(double time) const;

 private:
  double constant_ = 0;
  std::function<double(double)> formula_;
  std::shared_ptr<const Polyline> table_;
};

}  // namespace baro
