#include "matrix/aztec/aztec_mode.hpp"

#include <algorithm>

#include "matrix/aztec/aztec_patterns.hpp"

namespace guardbar {
namespace {

constexpr float kWorkOfTables = 3;
constexpr float kWorkPerValue = 0.008F;
constexpr int kFewestChecks = 3;

/// The product of (x - 2^i) in GF(16) for i from 1 to 5 or to 6, a nibble a coefficient, without the
/// leading 1.
constexpr unsigned kCompactGenerator = 0xB4621;
constexpr unsigned kFullGenerator = 0x793CAC;

/// Doubles each nibble as an element of GF(16), in which 16 is 3.
unsigned doubled(unsigned nibbles) { return (nibbles & 0x777777) << 1 ^ 3 * (nibbles >> 3 & 0x111111); }

}  // namespace

AztecModeMessage::AztecModeMessage(const ModuleGrid& grid) : shape_(grid.shape) {
  for (int bit = 0; bit < 4 * nibbles(); ++bit) {
    const Place place = placeOf(bit);
    const float ink = grid.at(place.x, place.y);
    const float bits[] = {bitsOfAgreement(1 - ink), bitsOfAgreement(ink)};
    for (int value = 0; value < 16; ++value) bits_[bit / 4][value] += bits[value >> bit % 4 & 1];
  }

  // The checks of a lone 1 are the remainder of its power of x. One step of the division gives the next
  // power's.
  unsigned remainder = shape_.isCompact ? kCompactGenerator : kFullGenerator;
  const int topShift = 4 * (checkNibbles() - 1);
  for (auto& checks : checks_) {
    for (int value = 1; value < 16; ++value)
      checks[value] = doubled(checks[value / 2]) ^ (value % 2 * remainder);
    remainder = remainder % (1U << topShift) << 4 ^ checks_[0][remainder >> topShift];
  }
}

/// The message runs clockwise from the top left, and steps over the reference grid. Bit 0 is its last.
Place AztecModeMessage::placeOf(int bit) const {
  const int perSide = nibbles();
  const int fromFirst = 4 * perSide - 1 - bit;
  const int along = fromFirst % perSide - perSide / 2;
  const int centre = shape_.width / 2;
  const Place onTop =
      placeAt(centre + along + (!shape_.isCompact && along >= 0), centre - aztecCoreRadius(shape_.isCompact));
  return turned(onTop, fromFirst / perSide, shape_.width);
}

unsigned AztecModeMessage::checksOf(int value) const {
  return checks_[0][value & 15] ^ checks_[1][value >> 4 & 15] ^ checks_[2][value >> 8 & 15] ^
         checks_[3][value >> 12];
}

float AztecModeMessage::bitsOfNibbles(unsigned nibbles, int first, int count) const {
  float sum = 0;
  for (int i = first; i < first + count; ++i, nibbles >>= 4) sum += bits_[i][nibbles & 15];
  return sum;
}

float AztecModeMessage::bitsOf(int value) const {
  return bitsOfNibbles(value, checkNibbles(), nibbles() - checkNibbles()) +
         bitsOfNibbles(checksOf(value), 0, checkNibbles());
}

/// A symbol that programs a reader sets the highest bit of the count, in sizes too small to need it.
int AztecModeMessage::programmingFlag(int layers) const {
  return layers <= (shape_.isCompact ? 1 : 22) ? 1 << (countBits() - 1) : 0;
}

WordMatches AztecModeMessage::match(Work& work, int onlyLayers) const {
  WordMatches matches;
  int tried = 0;
  for (int layers = 1; layers <= aztecMostLayers(shape_.isCompact); ++layers) {
    if (onlyLayers != 0 && layers != onlyLayers) continue;
    const int counts =
        std::min(aztecBlockLayout(shape_.isCompact, layers).dataCount - kFewestChecks, 1 << countBits());
    const int flag = programmingFlag(layers);
    for (int i = 0; i < (flag == 0 ? counts : 2 * counts); ++i, ++tried) {
      const int value = (layers - 1) << countBits() | (i < counts ? i : flag + i - counts);
      rank({value, bitsOf(value)}, matches);
    }
  }
  work.spend(kWorkOfTables + kWorkPerValue * static_cast<float>(tried));
  return matches;
}

Shape AztecModeMessage::shapeOf(int value) const {
  return aztecShape(shape_.isCompact, (value >> countBits()) + 1);
}

int AztecModeMessage::dataCountOf(int value) const {
  return (value % (1 << countBits()) & ~programmingFlag((value >> countBits()) + 1)) + 1;
}

void AztecModeMessage::draw(int value, KnownModules known) const {
  const Stencil stencil(shape_, known);
  const std::uint64_t message = static_cast<std::uint64_t>(value) << 4 * checkNibbles() | checksOf(value);
  for (int bit = 0; bit < 4 * nibbles(); ++bit) {
    const Place place = placeOf(bit);
    stencil.set(place.x, place.y, (message >> bit & 1) != 0);
  }
}

}  // namespace guardbar
