#pragma once

namespace baro {

struct FlowState {
  double density = 0;
  double velocity = 0;

  /// As seen with x reversed.
  FlowState mirrored() const { return {density, -velocity}; }
};

}  // namespace baro
