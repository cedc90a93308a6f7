#include "content/bit_reader.hpp"

namespace guardbar {

int BitReader::read(int count) {
  int value = 0;
  for (; count > 0; --count, ++position_) {
    value = value << 1 | (position_ < size_ ? bytes_[position_ >> 3] >> (7 - (position_ & 7)) & 1 : 0);
  }
  return value;
}

}  // namespace guardbar
