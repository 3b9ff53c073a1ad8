// The fields and scalars, with their public names.
#pragma once

#include <array>
#include <string_view>

// clang-format off
#define BARO_FIELDS(X) \
  X(x) X(edges) X(density) X(velocity) X(momentum) X(pressure) X(sound_speed) X(mass_flow) \
  X(edge_velocity) X(forward) X(backward) X(entropy_production) X(volume_fraction) \
  X(mass_fraction) X(density_plus) X(density_minus) X(pressure_plus) X(pressure_minus) X(stress)

#define BARO_SCALARS(X) \
  X(time) X(steps) X(stable_dt) X(mass) X(momentum) X(energy) X(threads) X(memory) \
  X(density_variation) X(velocity_variation) X(mach) X(shock_time) X(dissipation) X(hoff_1) \
  X(hoff_2) X(left_value) X(right_value) X(mass_through_left) X(mass_through_right) \
  X(cavitation_time)
// clang-format on

#define BARO_ENUMERATOR(name) name,
#define BARO_NAME(name) std::string_view(#name),

namespace baro {

enum class Field { BARO_FIELDS(BARO_ENUMERATOR) };
enum class Scalar { BARO_SCALARS(BARO_ENUMERATOR) };

inline constexpr std::array field_names{BARO_FIELDS(BARO_NAME)};
inline constexpr std::array scalar_names{BARO_SCALARS(BARO_NAME)};

constexpr std::string_view name_of(Field field) { return field_names[std::size_t(field)]; }
constexpr std::string_view name_of(Scalar scalar) { return scalar_names[std::size_t(scalar)]; }

constexpr bool lives_on_edges(Field field) {
  return field == Field::edges || field == Field::edge_velocity;
}

}  // namespace baro

#undef BARO_FIELDS
#undef BARO_SCALARS
#undef BARO_ENUMERATOR
#undef BARO_NAME
