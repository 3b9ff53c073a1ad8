#pragma once

#include "physics/boundary.hpp"
#include "schemes/scheme.hpp"

namespace baro {

/// The ends of a one-fluid scheme that aren't periodic, and their memory of the fluid outside.
/// `inside` is always the state just inside the end, and `area` the end's cross-section.
class FlowEnds {
 public:
  /// Takes the fluid outside to be like that inside. Call it whenever the fields are set.
  void reset(Side side, FlowState inside) { outside_[side] = inside; }

  /// The state on the end, or the nearest to its demand. Only a signal's formula can throw.
  EndState state(const Problem &problem, Side side, FlowState inside, double area,
                 double time) const;
  /// Throws Status::unstable unless a step may use this result of state().
  static void require_met(const Problem &problem, Side side, const EndState &state, double area,
                          double time);
  /// Call it after a step has succeeded with this state, to note what later steps need of it.
  void remember(Scheme &scheme, Side side, FlowState inside, const EndState &state, double time);

  void save(const Problem &problem, RecordWriter &records) const;
  void restore(const Problem &problem, const RecordReader &records);

 private:
  std::array<FlowState, 2> outside_;
};

}  // namespace baro
