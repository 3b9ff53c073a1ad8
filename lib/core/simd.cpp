#include "core/simd.hpp"

#include <hwy/targets.h>

#include <cstdint>
#include <cstdlib>
#include <string_view>

namespace baro {
namespace {

std::int64_t best_of(std::int64_t targets) { return targets & -targets; }

struct Choice {
  std::int64_t target;
  std::size_t index;
};

Choice choose() {
  const std::int64_t usable = (hwy::SupportedTargets() & HWY_TARGETS) | HWY_STATIC_TARGET;
  std::int64_t target = best_of(usable);
  if (const char *const wanted = std::getenv("BAROFLOW_SIMD")) {
    for (std::int64_t rest = usable; rest != 0; rest &= rest - 1) {
      if (std::string_view(wanted) == hwy::TargetName(best_of(rest))) target = best_of(rest);
    }
  }
  hwy::ChosenTarget chosen;
  chosen.Update(target);
  return {target, chosen.GetIndex()};
}

const Choice &settled_choice() {
  static const Choice chosen = choose();
  return chosen;
}

}  // namespace

const char *simd_target_name() { return hwy::TargetName(settled_choice().target); }

std::size_t simd_table_index() { return settled_choice().index; }

}  // namespace baro
