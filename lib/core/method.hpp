#pragma once

#include <optional>

namespace baro {

enum class SchemeKind { roe, two_scale, kinetic, two_fluid_macro, two_fluid_meso };
enum class Evolution { exact, roe };

/// The choice of scheme, and its tuning.
struct Method {
  SchemeKind kind = SchemeKind::roe;
  int order = 2;
  double cfl = 0.9;
  Evolution evolution = Evolution::exact;
  std::optional<double> reference_density;  ///< Two-scale: the mean density if absent.
  bool implicit_pressure = true;
  bool functionals = false;
};

}  // namespace baro
