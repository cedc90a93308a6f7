#pragma once

#include <emscripten/val.h>

#include "guardbar/guardbar.hpp"
#include "guardbar/inspection.hpp"

/// The core's results as the JavaScript objects that guardbar.d.ts describes.
namespace guardbar::bindings {

emscripten::val toValue(const Result& result);
emscripten::val toValue(const Result& result, const Stream& stream);
emscripten::val toValue(const Result& result, const Inspection& inspection);

}  // namespace guardbar::bindings
