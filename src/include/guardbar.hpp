#pragma once

// The short name of the main header.
#include "guardbar/guardbar.hpp"
