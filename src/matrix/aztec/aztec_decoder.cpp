#include "matrix/aztec/aztec_decoder.hpp"

#include <algorithm>

#include "matrix/aztec/aztec_characters.hpp"

namespace guardbar {
namespace {

constexpr float kWorkPerModulePlaced = 0.01F;
/// By how many bits one count of data codewords must lead the others that the codewords allow.
constexpr float kLeadOfCount = 10;

/// A block is also sound with fewer check codewords than it has, and the rest would then be read as text. So
/// where it has further roots, the smaller counts of data compete, and each explains one more root that would
/// otherwise be chance. Returns the message's value, or -1 when no count leads clearly.
int settleCount(const AztecModeMessage& message, int value, int furtherRoots, int codewordBits) {
  WordMatches counts;
  for (int fewer = 0; fewer <= furtherRoots && fewer < message.dataCountOf(value); ++fewer) {
    rank({value - fewer, message.bitsOf(value - fewer) + static_cast<float>(fewer * codewordBits)}, counts);
  }
  return counts.size() == 1 || counts[0].bits - counts[1].bits >= kLeadOfCount ? counts[0].value : -1;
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

}  // namespace

void decodeAztec(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work) {
  reading.restart(Failure::GuardPattern);
  const int layers = aztecLayersOf(grid.shape);
  if (layers == 0) return;
  if (reading.placement.shape != grid.shape) {
    placeAztecModules(grid.shape, reading.placement);
    work.spend(kWorkPerModulePlaced * static_cast<float>(grid.shape.modules()));
  }

  const AztecModeMessage message(grid);
  const WordMatches matches = message.match(work, layers);
  const float leastBits = matches[0].bits - kRivalBits;
  reading.failure = matches[1].bits < leastBits ? Failure::ErrorCorrection : Failure::FormatInformation;
  BlockLayout layout = aztecBlockLayout(grid.shape.isCompact, layers);
  const int total = layout.total();
  int attempts = 0;
  for (const WordMatch& match : matches) {
    if (match.bits < leastBits || (attempts > 0 && work.exhausted())) return;
    ++attempts;
    layout.dataCount = message.dataCountOf(match.value);
    layout.code.checkCount = total - layout.dataCount;
    if (!correctBlocks(grid, layout, {}, known, reading, work)) continue;

    reading.safetyBits -= std::log2(static_cast<float>(attempts));
    const int value =
        settleCount(message, match.value, reading.corrector.furtherRoots(), layout.codewordBits);
    reading.failure = Failure::FormatInformation;
    if (value < 0) return;
    reading.failure =
        parse(message.dataCountOf(value), layout.codewordBits, reading) ? Failure::None : Failure::Encoding;
    message.draw(value, known);
    const auto& places = reading.placement.places;
    const Stencil stencil(grid.shape, known);
    for (int i = total * layout.codewordBits; i < places.size(); ++i)
      stencil.set(places[i].x, places[i].y, false);
    return;
  }
}

}  // namespace guardbar
