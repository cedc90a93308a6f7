#pragma once

#include <cstdint>

namespace guardbar {

/// Takes numbers from a string of bits, the highest bit of each byte first.
class BitReader {
 public:
  BitReader(const std::uint8_t* bytes, int bitCount) : bytes_(bytes), size_(bitCount) {}

  /// Up to 31 bits. Past the end it gives zeros, and `left` turns negative.
  int read(int count);

  [[nodiscard]] int position() const { return position_; }
  [[nodiscard]] int left() const { return size_ - position_; }
  [[nodiscard]] bool overran() const { return position_ > size_; }

 private:
  const std::uint8_t* bytes_;
  int size_;
  int position_ = 0;
};

}  // namespace guardbar
