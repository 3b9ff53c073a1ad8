#include "core/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/error.hpp"

namespace baro {
namespace {

double rounding_in(double start, double end) {
  return 4 * std::numeric_limits<double>::epsilon() * std::max(std::abs(start), std::abs(end));
}

}  // namespace

Mesh::Mesh(double start, double end, Index cells)
    : start_(start), end_(end), spacing_((end - start) / double(cells)), cells_(cells) {}

Mesh::Mesh(ConstValues edges) : Mesh(edges.front(), edges.back(), std::ssize(edges) - 1) {
  const double rounding = rounding_in(start_, end_);
  Index even = 0;
  while (even <= cells_ && std::abs(edges[even] - edge(even)) <= rounding) ++even;
  if (even > cells_) return;
  auto copy = std::make_shared<Array>(cells_ + 1);
  std::copy(edges.begin(), edges.end(), copy->data());
  edges_ = std::move(copy);
}

Index Mesh::cell_at(double x) const {
  if (edges_) {
    const double *const inner = edges_->data() + 1;
    return std::upper_bound(inner, inner + cells_ - 1, x) - inner;
  }
  const auto guess = Index(std::clamp((x - start_) / spacing_, 0.0, double(cells_ - 1)));
  if (guess > 0 && x < edge(guess)) return guess - 1;
  return guess + 1 < cells_ && x >= edge(guess + 1) ? guess + 1 : guess;
}

double wrapped(double x, double start, double length) {
  if (x >= start && x <= start + length) return x;
  const double offset = std::fmod(x - start, length);
  return start + (offset < 0 ? offset + length : offset);
}

void require_inside(ConstValues points, double start, double end) {
  const double rounding = rounding_in(start, end);
  for (const double x : points) {
    if (x >= start - rounding && x <= end + rounding) continue;
    fail(Status::argument, "x = ", exact_text(x), " is outside the domain, which runs from ",
         exact_text(start), " to ", exact_text(end), ".");
  }
}

}  // namespace baro
