#pragma once

#include "barrier.hpp"
#include "input/settings.hpp"
#include "simulation/simulation.hpp"

struct baro_config {
  baro::Settings settings;
};

struct baro_state {
  baro::Simulation simulation;
  baro::capi::Message step_error{};
};
