#pragma once

#include <vector>

#include "core/index.hpp"

namespace baro {

/// The doubles in a cache line.
inline constexpr Index line_values = 8;
/// A mesh up to this size stays in a cache so near that prefetching doesn't pay.
inline constexpr Index cached_cells = 20000;

/// Doubles that start at zero, aligned for any vector. `margin` more values on either side hold
/// ghost cells, and let a loop run on to a whole vector.
class Array {
 public:
  static constexpr Index margin = 32;

  Array() = default;
  explicit Array(Index size);
  Array(const Array &other);
  Array(Array &&other) noexcept = default;
  Array &operator=(const Array &other) { return *this = Array(other); }
  Array &operator=(Array &&other) noexcept = default;
  ~Array() = default;

  Index size() const { return size_; }
  Index bytes() const { return std::ssize(storage_) * Index{sizeof(double)}; }
  double *data() { return first_; }
  const double *data() const { return first_; }
  double &operator[](Index i) { return first_[i]; }
  double operator[](Index i) const { return first_[i]; }
  Values values() { return {first_, first_ + size_}; }
  ConstValues values() const { return {first_, first_ + size_}; }

 private:
  std::vector<double> storage_;
  double *first_ = nullptr;
  Index size_ = 0;
};

}  // namespace baro
