#pragma once

// The short name of the inspection header.
#include "guardbar/inspection.hpp"
