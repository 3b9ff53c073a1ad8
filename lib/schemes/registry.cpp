#include "core/error.hpp"
#include "schemes/kinetic/kinetic.hpp"
#include "schemes/roe/roe.hpp"
#include "schemes/scheme.hpp"
#include "schemes/two_fluid/two_fluid.hpp"
#include "schemes/two_scale/two_scale.hpp"

namespace baro {

std::unique_ptr<Scheme> make_scheme(const Problem &problem, const Method &method) {
  switch (method.kind) {
    case SchemeKind::two_scale:
      return make_two_scale(problem, method);
    case SchemeKind::roe:
      return make_roe(problem, method);
    case SchemeKind::kinetic:
      return std::make_unique<KineticScheme>(problem, method);
    case SchemeKind::two_fluid_macro:
    case SchemeKind::two_fluid_meso:
      return std::make_unique<two_fluid::TwoFluidScheme>(problem, method);
  }
  fail(Status::internal, "The case names a scheme that isn't registered.");
}

}  // namespace baro
