#include "core/error.hpp"
#include "schemes/roe/roe.hpp"
#include "schemes/scheme.hpp"

namespace baro {

std::unique_ptr<Scheme> make_scheme(const Problem &problem, const Method &method) {
  switch (method.kind) {
    case SchemeKind::roe:
      return make_roe(problem, method);
    default:
      break;
  }
  fail(Status::internal, "The case names a scheme that isn't registered.");
}

}  // namespace baro
