#include "schemes/two_fluid/chain.hpp"

#include <algorithm>
#include <bit>

namespace baro::two_fluid {
namespace {

// Extends `left` by `right`.
Joint merge(Link &left, const Link &right) {
  const double mass = left.mass[1] + right.mass[0];
  const double load = left.load[1] + right.load[0];
  const double per_pivot = 1 / (left.stiffness + right.stiffness + mass);
  const double from_left = left.stiffness * per_pivot;
  const double from_right = right.stiffness * per_pivot;
  const double offset = from_left * left.gap - from_right * right.gap + load * per_pivot;
  left = {left.stiffness * from_right,
          left.gap + right.gap,
          {left.mass[0] + from_left * mass, right.mass[1] + from_right * mass},
          {left.load[0] + from_left * (load - mass * left.gap),
           right.load[1] + from_right * (load + mass * right.gap)}};
  return {from_left, from_right, offset};
}

}  // namespace

Link fold(std::span<Link> links, Joint *joints) {
  const Index count = std::ssize(links);
  for (Index reach = 1; reach < count; reach *= 2) {
    for (Index i = reach; i < count; i += 2 * reach) {
      joints[i - 1] = merge(links[i - reach], links[i]);
    }
  }
  return links.front();
}

void unfold(const Joint *joints, Values kicks) {
  const Index count = std::ssize(kicks) - 1;
  for (auto reach = Index(std::bit_floor(std::size_t(count - 1))); reach > 0; reach /= 2) {
    for (Index i = reach; i < count; i += 2 * reach) {
      const Joint &joint = joints[i - 1];
      kicks[i] = joint.from_left * kicks[i - reach] +
                 (joint.from_right * kicks[std::min(i + reach, count)] + joint.offset);
    }
  }
}

double ring_kick(const Link &chain) {
  return (chain.load[0] + chain.load[1]) / (chain.mass[0] + chain.mass[1]);
}

std::array<double, 2> end_kicks(const Link &chain, const std::array<Hold, 2> &holds) {
  const double stiffness = chain.stiffness;
  const std::array load{chain.load[0] + holds[0].impulse, chain.load[1] + holds[1].impulse};
  const auto kick = [&](int end) {
    if (const std::optional<double> given = holds[end].kick) return *given;
    const int far = 1 - end;
    const double gap = end == 0 ? -chain.gap : chain.gap;
    if (const std::optional<double> given = holds[far].kick) {
      return (load[end] + stiffness * (*given + gap)) / (chain.mass[end] + stiffness);
    }
    const double share = stiffness / (stiffness + chain.mass[far]);
    return (load[end] + share * (load[far] + chain.mass[far] * gap)) /
           (chain.mass[end] + share * chain.mass[far]);
  };
  return {kick(0), kick(1)};
}

}  // namespace baro::two_fluid
