#include <cmath>
#include <cstdio>

#include "bench.hpp"

namespace bench {
namespace {

std::string smooth_flow(const std::string &scheme) {
  return R"cfg(domain.end = 1; initial.velocity = "0.2*cos(2*pi*x)"; scheme = { )cfg" + scheme +
         " };";
}

const std::string smooth_density = R"cfg("1 + 0.2*sin(2*pi*x)";)cfg";

std::string table_column(double power) {
  std::string text = "[";
  for (int row = 0; row < 100; ++row) {
    char number[40];
    std::snprintf(number, sizeof number, "%.16e,", std::pow(0.5 + row / 99.0, power) / power);
    text += number;
  }
  return text + "];";
}

}  // namespace

std::string smooth_case(double gamma, const std::string &scheme) {
  return smooth_flow(scheme) + "parameters.gamma = " + std::to_string(gamma) +
         R"(; fluid = { gamma = "gamma"; kappa = "1/gamma"; }; initial.density = )" +
         smooth_density;
}

std::string table_case(const std::string &scheme) {
  return smooth_flow(scheme) + "fluid.law = \"table\"; fluid.density = " + table_column(1) +
         "fluid.pressure = " + table_column(1.4) + "initial.density = " + smooth_density;
}

std::string mixture_case(const std::string &scheme) {
  return smooth_flow(scheme) + R"(fluid_plus = { kappa = 1; gamma = 1; viscosity = 0.1; };
    fluid_minus = { kappa = 1; gamma = 2; viscosity = 0.02; }; initial.volume_fraction = 0.5;)" +
         "initial.density_plus = " + smooth_density + "initial.density_minus = " + smooth_density;
}

std::string low_mach_case(const std::string &mach, const std::string &scheme) {
  return "parameters.eps = " + mach + R"cfg(; domain.end = "2*pi";
    fluid = { gamma = 1; kappa = "1/eps^2"; };
    initial = { density = "1 + eps*(1 + sin(x)/2)"; velocity = "1 + cos(x)/2"; };
    scheme = { )cfg" +
         scheme + " };";
}

}  // namespace bench
