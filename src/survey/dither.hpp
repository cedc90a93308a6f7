#pragma once

#include "base/buffer.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// Whether an image draws its grays as black and white dots, as a fax or a one-bit scan does. It looks at a
/// few thousand pixels.
bool isDithered(GrayView image);

/// A copy of an image that is blurred just enough to turn such dots back into grays.
class Smoothed {
 public:
  /// Returns false when out of memory.
  [[nodiscard]] bool build(GrayView image);
  [[nodiscard]] const Pyramid& pyramid() const { return pyramid_; }

 private:
  Buffer<std::uint8_t> pixels_;
  Buffer<std::uint16_t> sums_;
  Pyramid pyramid_;
};

}  // namespace guardbar
