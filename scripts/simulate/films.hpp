#pragma once

#include "settings.hpp"

/// Plays simulated films to a stream, and prints the score of each plot.
void simulateFilms(const Settings& settings);
