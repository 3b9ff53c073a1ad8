#pragma once

#include "schemes/scheme.hpp"

namespace baro {

/// Finite volumes for (rho, rho u) with Roe's flux, of order 1, 2 or 5.
std::unique_ptr<Scheme> make_roe(const Problem &problem, const Method &method);

}  // namespace baro
