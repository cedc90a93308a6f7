#include "grid/aztec/aztec_mode.hpp"

#include <algorithm>
#include <limits>

#include "grid/aztec/aztec_patterns.hpp"

namespace guardbar {
namespace {

constexpr float kWorkOfMarks = 2;
constexpr float kWorkPerOrientation = 2;
constexpr float kWorkPerValue = 0.008F;
constexpr int kFewestChecks = 3;
constexpr int kOrientations = 8;
/// With fewer, an orientation is not worth ranking the messages of every size. It allows for two wrong marks.
constexpr float kLeastBitsOfMarks = 1;

/// The product of (x - 2^i) in GF(16) for i from 1 to 5 or to 6, a nibble a coefficient, without the
/// leading 1.
constexpr unsigned kCompactGenerator = 0xB4621;
constexpr unsigned kFullGenerator = 0x793CAC;

/// Three for each corner, clockwise from the top left and from the lowest bit: the module before the corner,
/// the corner itself, and the one after it.
constexpr unsigned kInkOfMarks = 0b000'001'110'111;
/// A rune has every other module of its message inverted.
constexpr std::uint64_t kRuneMask = 0xAAAAAAA;

/// Doubles each nibble as an element of GF(16), in which 16 is 3.
unsigned doubled(unsigned nibbles) { return (nibbles & 0x777777) << 1 ^ 3 * (nibbles >> 3 & 0x111111); }

}  // namespace

AztecModeRing::AztecModeRing(const ModuleGrid& grid) : grid_(grid) {
  // The checks of a lone 1 are the remainder of its power of x. One step of the division gives the next
  // power's.
  unsigned remainder = grid.shape.isCompact ? kCompactGenerator : kFullGenerator;
  const int topShift = 4 * (checkNibbles() - 1);
  for (auto& checks : checks_) {
    for (int value = 1; value < 16; ++value)
      checks[value] = doubled(checks[value / 2]) ^ (value % 2 * remainder);
    remainder = remainder % (1U << topShift) << 4 ^ checks_[0][remainder >> topShift];
  }
}

Place AztecModeRing::oriented(Place upright, int value) const {
  const bool isMirrored = value >= 4 * kMessages;
  return turned(isMirrored ? Place{upright.y, upright.x} : upright, quarterTurnsOf(value), grid_.shape.width);
}

/// The modules are numbered with the marks first, and then the message from its last bit. It runs clockwise
/// from the top left, and steps over the reference grid.
Place AztecModeRing::placeOf(int module, int value) const {
  const int side = grid_.shape.width;
  const int corner = side / 2 - aztecCoreRadius(grid_.shape.isCompact);
  if (module < kMarks) {
    return oriented(turned(placeAt(corner + (module % 3 == 2), corner + (module % 3 == 0)), module / 3, side),
                    value);
  }
  const int fromFirst = modules() - 1 - module;
  const int along = corner + 2 + fromFirst % nibbles();
  const Place onTop = placeAt(along + (!grid_.shape.isCompact && along >= side / 2), corner);
  return oriented(turned(onTop, fromFirst / nibbles(), side), value);
}

float AztecModeRing::inkAt(int module, int value) const {
  const Place place = placeOf(module, value);
  return grid_.at(place.x, place.y);
}

unsigned AztecModeRing::checksOf(int value) const {
  return checks_[0][value & 15] ^ checks_[1][value >> 4 & 15] ^ checks_[2][value >> 8 & 15] ^
         checks_[3][value >> 12 & 15];
}

/// Bit n is set when module n is ink.
std::uint64_t AztecModeRing::inkOf(int value) const {
  const std::uint64_t message =
      static_cast<std::uint64_t>(messageOf(value)) << 4 * checkNibbles() | checksOf(value);
  return (grid_.shape == kAztecRune ? message ^ kRuneMask : message) << kMarks | kInkOfMarks;
}

float AztecModeRing::bitsOfFirst(int modules, int value) const {
  const std::uint64_t expected = inkOf(value);
  float bits = 0;
  for (int module = 0; module < modules; ++module) {
    const float ink = inkAt(module, value);
    bits += bitsOfAgreement((expected >> module & 1) != 0 ? ink : 1 - ink);
  }
  return bits;
}

float AztecModeRing::bitsOf(int value) const { return bitsOfFirst(modules(), value); }

AztecModeRing::NibbleBits AztecModeRing::nibbleBitsOf(int orientation) const {
  NibbleBits bits{};
  for (int bit = 0; bit < 4 * nibbles(); ++bit) {
    const float ink = inkAt(kMarks + bit, orientation);
    const std::array agreement{bitsOfAgreement(1 - ink), bitsOfAgreement(ink)};
    for (int nibble = 0; nibble < 16; ++nibble) bits[bit / 4][nibble] += agreement[nibble >> bit % 4 & 1];
  }
  return bits;
}

/// A symbol that programs a reader sets the highest bit of the count, in sizes too small to need it.
int AztecModeRing::programmingFlag(int layers) const {
  return layers <= (grid_.shape.isCompact ? 1 : 22) ? 1 << (countBits() - 1) : 0;
}

/// Ranks the messages of one number of layers that have more than `least` bits. Returns how many it summed
/// up.
int AztecModeRing::rankCounts(const NibbleBits& bits, WordMatch marks, int layers, float least,
                              WordMatches& matches) const {
  const auto sum = [&bits](unsigned word, int first, int end) {
    float total = 0;
    for (int i = first; i < end; ++i, word >>= 4) total += bits[i][word & 15];
    return total;
  };
  const int counts =
      std::min(aztecBlockLayout(grid_.shape.isCompact, layers).dataCount - kFewestChecks, 1 << countBits());
  const int flag = programmingFlag(layers);
  const auto mostOfChecks = static_cast<float>(4 * checkNibbles());
  int summed = 0;
  for (int i = 0; i < (flag == 0 ? counts : 2 * counts); ++i) {
    const int message = (layers - 1) << countBits() | (i < counts ? i : flag + i - counts);
    const float partial = marks.bits + sum(message, checkNibbles(), nibbles());
    if (partial + mostOfChecks < least) continue;
    ++summed;
    rank({marks.value + message, partial + sum(checksOf(message), 0, checkNibbles())}, matches);
  }
  return summed;
}

WordMatches AztecModeRing::match(int onlyLayers, Work& work) const {
  work.spend(kWorkOfMarks);
  WordMatches orientations;
  for (int value = 0; value < kOrientations * kMessages; value += kMessages)
    rank({value, bitsOfFirst(kMarks, value)}, orientations);

  // Among all sizes, chance alone gives half a bit a module.
  const float floor =
      onlyLayers == 0 ? static_cast<float>(2 * nibbles()) : std::numeric_limits<float>::lowest();
  WordMatches matches;
  for (const WordMatch& marks : orientations) {
    if (marks.bits < orientations[0].bits - 2 * kRivalBits ||
        (onlyLayers == 0 && marks.bits < kLeastBitsOfMarks))
      break;
    work.spend(kWorkPerOrientation);
    const NibbleBits bits = nibbleBitsOf(marks.value);
    for (int layers = 1; layers <= aztecMostLayers(grid_.shape.isCompact); ++layers) {
      if (onlyLayers != 0 && layers != onlyLayers) continue;
      const float least = matches.empty() ? floor : matches[0].bits - kRivalBits;
      WordMatches ofLayers;
      work.spend(kWorkPerValue * static_cast<float>(rankCounts(bits, marks, layers, least,
                                                               onlyLayers != 0 ? matches : ofLayers)));
      if (!ofLayers.empty()) rank(ofLayers[0], matches);
    }
  }
  return matches;
}

std::optional<int> AztecModeRing::matchRune() const {
  for (int orientation = 0; orientation < kOrientations * kMessages; orientation += kMessages) {
    std::uint64_t ink = 0;
    for (int module = 0; module < modules(); ++module)
      ink |= std::uint64_t{inkAt(module, orientation) > 0.5F} << module;
    const int value = orientation + static_cast<int>((ink >> kMarks ^ kRuneMask) >> 4 * checkNibbles());
    if (ink == inkOf(value)) return value;
  }
  return {};
}

Shape AztecModeRing::shapeOf(int value) const {
  return aztecShape(grid_.shape.isCompact, (messageOf(value) >> countBits()) + 1);
}

int AztecModeRing::dataCountOf(int value) const {
  return (value % (1 << countBits()) & ~programmingFlag((messageOf(value) >> countBits()) + 1)) + 1;
}

void AztecModeRing::draw(int value, KnownModules known) const {
  const Stencil stencil(grid_.shape, known);
  const std::uint64_t ink = inkOf(value);
  for (int module = 0; module < modules(); ++module) {
    const Place place = placeOf(module, value);
    stencil.set(place.x, place.y, (ink >> module & 1) != 0);
  }
}

}  // namespace guardbar
