#pragma once

#include <cstddef>
#include <span>

namespace baro {

/// Signed, since ghost cells lie before cell 0.
using Index = std::ptrdiff_t;

using Values = std::span<double>;
using ConstValues = std::span<const double>;

constexpr Index divide_up(Index count, Index divisor) { return (count + divisor - 1) / divisor; }

}  // namespace baro
