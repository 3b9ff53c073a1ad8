// The calls that need no state.
#include <array>

#include "core/simd.hpp"
#include "handles.hpp"
#include "physics/riemann.hpp"

using namespace baro;
using namespace baro::capi;

#define BARO_QUOTE(major, minor, patch) #major "." #minor "." #patch
#define BARO_VERSION_TEXT(major, minor, patch) BARO_QUOTE(major, minor, patch)

const char *baro_version(void) {
  return BARO_VERSION_TEXT(BARO_VERSION_MAJOR, BARO_VERSION_MINOR, BARO_VERSION_PATCH);
}

const char *baro_simd_target(void) { return simd_target_name(); }

const char *baro_status_name(int status) {
  static constexpr std::array names{
      "BARO_OK",           "BARO_ERROR_ARGUMENT", "BARO_ERROR_CONFIG",
      "BARO_ERROR_IO",     "BARO_ERROR_UNSTABLE", "BARO_ERROR_UNSUPPORTED",
      "BARO_ERROR_MEMORY", "BARO_ERROR_INTERNAL"};
  return status >= 0 && status < std::ssize(names) ? names[status] : "unknown status";
}

const char *baro_last_error(void) { return last_error().c_str(); }

int baro_riemann(const baro_config *config, double left_density, double left_velocity,
                 double right_density, double right_velocity, const double *speeds, double *density,
                 double *velocity, int64_t count) {
  return guarded<FloatEnvironment>([&] {
    const ConstValues rays = required_array(speeds, count, "speeds");
    const Values densities = required_array(density, count, "density");
    const Values velocities = required_array(velocity, count, "velocity");
    const Law law = resolve_convex_law(required(config, "config").settings);
    solve_riemann(law, {left_density, left_velocity}, {right_density, right_velocity}, rays,
                  densities, velocities);
  });
}
