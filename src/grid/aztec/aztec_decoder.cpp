#include "grid/aztec/aztec_decoder.hpp"

#include <algorithm>

#include "grid/aztec/aztec_characters.hpp"

namespace guardbar {
namespace {

constexpr float kWorkPerModulePlaced = 0.01F;
/// By how many bits one count of data codewords must lead the others that the codewords allow.
constexpr float kLeadOfCount = 10;
/// A mode message with fewer bits may be mere damage, and cannot outweigh a root.
constexpr float kBitsOfRealMessage = 14;

/// A block is also sound with fewer check codewords than it has, and the rest would then be read as text. So
/// where it has further roots, the smaller counts of data compete, and each explains one more root that would
/// otherwise be chance. Returns the message's value, or -1 when no count leads clearly.
int settleCount(const AztecModeRing& ring, int value, int furtherRoots, int codewordBits) {
  WordMatches counts;
  for (int fewer = 0; fewer <= furtherRoots && fewer < ring.dataCountOf(value); ++fewer) {
    rank({value - fewer, ring.bitsOf(value - fewer) + static_cast<float>(fewer * codewordBits)}, counts);
  }
  if (counts.size() == 1) return value;
  const int best = counts[0].value;
  const bool leavesRoots = value - best < furtherRoots;
  if (leavesRoots && ring.bitsOf(best) < kBitsOfRealMessage) return -1;
  return counts[0].bits - counts[1].bits >= kLeadOfCount ? best : -1;
}

/// No data codeword is all zeros or all ones: where one would be, its last bit is the opposite, and says
/// nothing.
bool parse(int dataCount, int codewordBits, GridReading& reading) {
  const int allOnes = (1 << codewordBits) - 1;
  std::fill_n(reading.data.data(), dataCount * codewordBits / 8 + 1, 0);
  int count = 0;
  for (int i = 0; i < dataCount; ++i) {
    const int value = reading.codewords[i].value;
    if (value == 0 || value == allOnes) return false;
    const int lowest = value == 1 || value == allOnes - 1 ? 1 : 0;
    for (int bit = codewordBits - 1; bit >= lowest; --bit, ++count) {
      reading.data[count / 8] |= (value >> bit & 1) << (7 - count % 8);
    }
  }
  return parseAztecCharacters({reading.data.data(), count}, reading.payload);
}

void place(const Shape& shape, const AztecModeRing& ring, int value, Placement& placement, Work& work) {
  const int orientation = value - AztecModeRing::messageOf(value);
  if (placement.shape == shape && placement.orientation == orientation) return;
  placeAztecModules(shape, placement);
  for (Place& place : placement.places) place = ring.oriented(place, value);
  placement.orientation = orientation;
  work.spend(kWorkPerModulePlaced * static_cast<float>(shape.modules()));
}

/// Nothing is repaired, since a rune is only a few modules away from the core of a compact symbol.
void decodeRune(const AztecModeRing& ring, KnownModules known, GridReading& reading) {
  constexpr float kBitsOfChecks = 20;
  constexpr int kRuneModifier = 'C' - '0';
  reading.failure = Failure::FormatInformation;
  const std::optional<int> value = ring.matchRune();
  if (!value) return;
  reading.failure = Failure::None;
  reading.payload.identify('z', kRuneModifier);
  reading.payload.appendDigits(AztecModeRing::messageOf(*value), 3);
  reading.blocks = reading.blocksDecoded = 1;  // The mode message, without which its safety would not count.
  reading.safetyBits = kBitsOfChecks;
  reading.quarterTurns = AztecModeRing::quarterTurnsOf(*value);
  ring.draw(*value, known);
}

}  // namespace

void decodeAztec(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work) {
  reading.restart(Failure::GuardPattern);
  const AztecModeRing ring(grid);
  if (grid.shape == kAztecRune) return decodeRune(ring, known, reading);
  const int layers = aztecLayersOf(grid.shape);
  if (layers == 0) return;

  const WordMatches matches = ring.match(layers, work);
  const float leastBits = matches[0].bits - kRivalBits;
  const bool isClear = matches.size() == 1 || matches[1].bits < leastBits;
  reading.failure = isClear ? Failure::ErrorCorrection : Failure::FormatInformation;
  BlockLayout layout = aztecBlockLayout(grid.shape.isCompact, layers);
  const int total = layout.total();
  int attempts = 0;
  for (const WordMatch& match : matches) {
    if (match.bits < leastBits || (attempts > 0 && work.exhausted())) return;
    ++attempts;
    layout.dataCount = ring.dataCountOf(match.value);
    layout.code.checkCount = total - layout.dataCount;
    place(grid.shape, ring, match.value, reading.placement, work);
    if (!correctBlocks(grid, layout, {}, known, reading, work)) continue;

    reading.safetyBits -= std::log2(static_cast<float>(attempts));
    const int value = settleCount(ring, match.value, reading.corrector.furtherRoots(), layout.codewordBits);
    reading.failure = Failure::FormatInformation;
    if (value < 0) return;
    reading.failure =
        parse(ring.dataCountOf(value), layout.codewordBits, reading) ? Failure::None : Failure::Encoding;
    reading.quarterTurns = AztecModeRing::quarterTurnsOf(value);
    ring.draw(value, known);
    const auto& places = reading.placement.places;
    const Stencil stencil(grid.shape, known);
    for (int i = total * layout.codewordBits; i < places.size(); ++i)
      stencil.set(places[i].x, places[i].y, false);
    return;
  }
}

}  // namespace guardbar
