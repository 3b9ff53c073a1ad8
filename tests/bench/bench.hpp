// Every benchmark reports `ns_per_cell_step`, in wall-clock time.
#pragma once

#include <baroflow.h>
#include <benchmark/benchmark.h>

#include <cstdint>
#include <string>
#include <vector>

namespace bench {

constexpr std::int64_t standard_cells = 16384;

/// A state from case text, on a given mesh and thread count. Failures throw.
class State {
 public:
  State(const std::string &text, std::int64_t cells, int threads = 1);
  State(const State &) = delete;
  State &operator=(const State &) = delete;
  ~State() { baro_destroy(&state_); }

  baro_state *get() const { return state_; }
  double scalar(const char *name) const;
  std::vector<double> field(const char *name) const;

 private:
  baro_state *state_ = nullptr;
};

void check(int status);

/// Records that each iteration did this much work.
void report(benchmark::State &timer, double cell_steps);

/// Registers a timing of adaptive steps in baro_advance. `threads` is the case's key.
benchmark::internal::Benchmark *time_steps(const std::string &name, const std::string &text,
                                           std::int64_t cells = standard_cells, int threads = 1);

/// Smooth data of amplitude 0.2 on a periodic unit interval, with p = rho^gamma / gamma.
std::string smooth_case(double gamma, const std::string &scheme);

/// The same with a table of that law for gamma = 1.4, in 100 rows.
std::string table_case(const std::string &scheme);

/// The same for two fluids, with the laws and viscosities of their paper's second experiment.
std::string mixture_case(const std::string &scheme);

/// The two-scale paper's data, with a sound speed of 1 / mach.
std::string low_mach_case(const std::string &mach, const std::string &scheme);

}  // namespace bench
