#include "reference/roe.h"

#include "bench.hpp"

namespace {

using bench::smooth_case;
using bench::time_steps;

std::string roe_case(int order, double gamma) {
  return smooth_case(gamma, "order = " + std::to_string(order) + ";");
}

void time_plain(benchmark::State &timer, double gamma) {
  const bench::State start(roe_case(1, gamma), bench::standard_cells);
  PlainRoe plain = plain_roe_create({1 / gamma, gamma}, bench::standard_cells, 1, 1,
                                    start.field("density").data(), start.field("velocity").data());
  while (timer.KeepRunning()) plain_roe_step(&plain, 0);
  bench::report(timer, bench::standard_cells);
  plain_roe_destroy(&plain);
}

// p = rho^1.4 / 1.4 at 50 densities.
std::string table_case() {
  std::string density = "0.5";
  std::string pressure = "\"0.5^1.4/1.4\"";
  for (int row = 1; row < 50; ++row) {
    density += ", " + std::to_string(0.5 + row / 40.0);
    pressure += ", \"" + std::to_string(0.5 + row / 40.0) + "^1.4/1.4\"";
  }
  return "domain.end = 1; fluid = { law = \"table\"; density = [" + density + "]; pressure = [" +
         pressure + R"cfg(]; };
    initial = { density = "1 + 0.2*sin(2*pi*x)"; velocity = "0.2*cos(2*pi*x)"; };)cfg";
}

const std::string pipe = R"cfg(
    pipe = { diameter = "1 + 0.1*sin(2*pi*x)"; friction = 0.02; elevation = "0.01*cos(2*pi*x)"; };)cfg";

const std::string driven_ends = R"cfg(
    boundary = { left = { type = "pressure"; value = 0.7; };
                 right = { type = "velocity"; value = "0.1*sin(t)"; }; };)cfg";

// Half the domain is a vacuum, with fronts whose tails decay to nothing.
const std::string vacuum = R"cfg(
    domain.end = 1; fluid = { gamma = 2; kappa = 0.5; };
    initial.density = "exp(-3000*(x - 0.5)^2)";)cfg";

const bool registered = [] {
  for (const auto &[gamma, name] : {std::pair{2.0, "/gamma=2"}, std::pair{1.4, "/gamma=1.4"}}) {
    benchmark::RegisterBenchmark((std::string("plain/roe/order=1") + name).c_str(), time_plain,
                                 gamma)
        ->UseRealTime();
    for (const int order : {1, 2, 5}) {
      time_steps("roe/order=" + std::to_string(order) + name, roe_case(order, gamma));
    }
  }
  time_steps("roe/order=2/table", table_case());
  time_steps("roe/order=2/pipe", roe_case(2, 1.4) + pipe);
  time_steps("roe/order=2/vacuum", vacuum);
  time_steps("roe/order=2/driven/cells=100", roe_case(2, 1.4) + driven_ends, 100);
  time_steps("roe/order=2/pipe/driven/cells=100", roe_case(2, 1.4) + pipe + driven_ends, 100);
  for (const int order : {1, 2}) {
    const std::string name = "roe/order=" + std::to_string(order) + "/gamma=2/cells=";
    for (const int cells : {100, 1000, 100000, 10000000}) {
      time_steps(name + std::to_string(cells), roe_case(order, 2), cells);
    }
    for (const int threads : {1, 2}) {
      time_steps(name + "524288/threads=" + std::to_string(threads), roe_case(order, 2), 1 << 19,
                 threads);
    }
  }
  return true;
}();

}  // namespace
