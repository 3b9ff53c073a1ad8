#include "core/array.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace baro {
namespace {

constexpr Index page_values = 512;

// Large allocations all start at the same place in a page, where they would compete for the same
// cache sets. Successive arrays therefore start at different places.
Index next_page_offset() {
  static std::atomic<unsigned> arrays_made{0};
  return Index{arrays_made++} * 9 * line_values % page_values;
}

}  // namespace

Array::Array(Index size) : size_(size) {
  const Index alignment = size < 8 * page_values ? line_values : page_values;
  storage_.resize(size + 2 * margin + alignment);
  double *const earliest = storage_.data() + margin;
  const auto position = Index(reinterpret_cast<std::uintptr_t>(earliest) / sizeof(double));
  first_ = earliest + (next_page_offset() + alignment - position % alignment) % alignment;
}

Array::Array(const Array &other) {
  if (other.storage_.empty()) return;
  *this = Array(other.size_);
  std::copy_n(other.first_ - margin, size_ + 2 * margin, first_ - margin);
}

}  // namespace baro
