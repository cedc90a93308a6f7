#pragma once

#include "settings.hpp"

/// Reads simulated tickets, on pages or on screens, and prints the reads and wrong reads by format and blur.
void simulateTickets(const Settings& settings);
