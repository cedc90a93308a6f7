#pragma once

#include "settings.hpp"

/// Reads simulated labels, the kinds in turn, and prints the reads and wrong reads of each kind.
void simulateLabels(const Settings& settings);
