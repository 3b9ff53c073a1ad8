#include "schemes/two_scale/two_scale.hpp"

#include "schemes/two_scale/wave_scheme.hpp"

namespace baro {

std::unique_ptr<Scheme> make_two_scale(const Problem &problem, const Method &method) {
  return method.evolution == Evolution::roe ? two_scale::make_stepped(problem, method)
                                            : two_scale::make_exact(problem, method);
}

}  // namespace baro
