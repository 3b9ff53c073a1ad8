#include "physics/pipe.hpp"

#include <utility>

namespace baro {

Profile hydrostatic_density(const Law &law, const Mesh &mesh, const Pipe &pipe, double x,
                            double pressure) {
  const double enthalpy = law.enthalpy(law.density_at_pressure(pressure));
  const double level = pipe.elevation.at(mesh, x);
  auto density = std::make_shared<std::vector<double>>(mesh.cells());
  for (Index cell = 0; cell < mesh.cells(); ++cell) {
    const double depth = level - pipe.elevation.in_cell(mesh, cell);
    (*density)[cell] = law.density_at_enthalpy(enthalpy + pipe.gravity * depth);
  }
  return Profile::listed(std::move(density));
}

}  // namespace baro
