#pragma once

#include "library.hpp"
#include "sweep_table.hpp"

namespace cli {

/// The case of one run.
Config varied(Config config, const Variations &variations, size_t run);

/// Does one run of a sweep, landing on the times that `baroflow run` would. It doesn't throw.
Outcome try_run(const Config &config, const Variations &variations, size_t run);

}  // namespace cli
