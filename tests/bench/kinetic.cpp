#include "reference/kinetic.h"

#include <cmath>
#include <cstdio>

#include "bench.hpp"

namespace {

std::string smooth(double gamma) { return bench::smooth_case(gamma, "name = \"kinetic\";"); }

void time_plain(benchmark::State &timer, double gamma) {
  const bench::State state(smooth(gamma), bench::standard_cells);
  PlainKinetic plain =
      plain_kinetic_create({1 / gamma, gamma}, bench::standard_cells, state.field("edges").data(),
                           1, state.field("density").data(), state.field("edge_velocity").data());
  while (timer.KeepRunning()) plain_kinetic_step(&plain, 0);
  bench::report(timer, bench::standard_cells);
  plain_kinetic_destroy(&plain);
}

// The numbers of an array in case text, as a function of the share of the way along it.
template <class Function>
std::string listed(int count, const Function &function) {
  std::string text = "[";
  for (int i = 0; i < count; ++i) {
    char number[40];
    std::snprintf(number, sizeof number, "%s%.16e", i > 0 ? ", " : "", function(i / (count - 1.0)));
    text += number;
  }
  return text + "]";
}

std::string tabulated() {
  return R"cfg(domain = { end = 1; }; scheme = { name = "kinetic"; };
    initial = { density = "1 + 0.2*sin(2*pi*x)"; velocity = "0.2*cos(2*pi*x)"; };
    fluid = { law = "table"; density = )cfg" +
         listed(100, [](double share) { return 0.5 + share; }) + "; pressure = " +
         listed(100, [](double share) { return std::pow(0.5 + share, 1.4) / 1.4; }) + "; };";
}

// Half of the domain is empty, with a tail of densities that decays to underflow.
constexpr const char *vacuum = R"cfg(
    domain = { end = 1; }; scheme = { name = "kinetic"; }; fluid = { gamma = 1.4; kappa = 1; };
    initial = { density = "exp(-12000*(x - 0.5)^2)"; };)cfg";

bool register_all() {
  for (const char *const gamma : {"1", "1.4", "2"}) {
    const std::string name = std::string("kinetic/gamma=") + gamma;
    const double value = std::stod(gamma);
    bench::time_steps(name, smooth(value));
    benchmark::RegisterBenchmark(("plain/" + name).c_str(), time_plain, value)->UseRealTime();
  }
  const std::string sized = "kinetic/gamma=1.4/cells=";
  for (const std::int64_t cells : {100, 1000, 100000, 524288, 10000000}) {
    bench::time_steps(sized + std::to_string(cells), smooth(1.4), cells);
  }
  bench::time_steps(sized + "100/threads=0", smooth(1.4), 100, 0);
  bench::time_steps(sized + "524288/threads=2", smooth(1.4), 524288, 2);
  bench::time_steps("kinetic/table", tabulated());
  bench::time_steps("kinetic/gamma=1.4/vacuum", vacuum);
  return true;
}

[[maybe_unused]] const bool registered = register_all();

}  // namespace
