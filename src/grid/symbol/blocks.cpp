#include "grid/symbol/blocks.hpp"

#include <algorithm>

namespace guardbar {
namespace {

constexpr float kWorkPerBit = 0.006F;
/// Interleaving spreads damage evenly, so when this many blocks fail first the rest are not tried.
constexpr int kHopelessBlocks = 4;

/// The bits of a symbol's codewords in the grid.
struct Codewords {
  const ModuleGrid& grid;
  const BlockLayout& layout;
  const Mask& mask;
  const Placement& placement;

  [[nodiscard]] std::span<const Place> placesOf(int block, int position) const {
    return {&placement.places[layout.indexOf(block, position) * layout.codewordBits],
            static_cast<std::size_t>(layout.codewordBits)};
  }

  void read(int block, std::span<InspectedCodeword> codewords, std::span<float> doubts) const {
    for (int position = 0; position < static_cast<int>(codewords.size()); ++position) {
      int value = 0;
      float allRight = 1;
      for (const Place place : placesOf(block, position)) {
        value *= 2;
        if (place == kUnprinted) continue;
        const float ink = grid.at(place.x, place.y);
        value += (ink > 0.5F) != mask.inverts(place);
        allRight *= std::max(ink, 1 - ink);
      }
      codewords[position] = {value, CodewordState::Lost};
      doubts[position] = 1 - allRight;
    }
  }

  void mark(int block, std::span<const InspectedCodeword> codewords, KnownModules known) const {
    for (int position = 0; position < static_cast<int>(codewords.size()); ++position) {
      int bit = layout.codewordBits;
      for (const Place place : placesOf(block, position)) {
        const bool isSet = (codewords[position].value >> --bit & 1) != 0;
        if (place == kUnprinted) continue;
        known[place.y * grid.shape.width + place.x] =
            isSet != mask.inverts(place) ? Known::Ink : Known::Paper;
      }
    }
  }
};

}  // namespace

int BlockLayout::indexOf(int block, int position) const {
  const int check = position - dataCountOf(block);
  if (check >= 0) return dataCount + check * blocks + (block + blocks - firstCheckedBlock) % blocks;
  return position * blocks + block - (position == dataCount / blocks ? firstLongBlock : 0);
}

bool correctBlocks(const ModuleGrid& grid, const BlockLayout& layout, const Mask& mask, KnownModules known,
                   GridReading& reading, Work& work) {
  const Codewords source{grid, layout, mask, reading.placement};
  reading.codewords.resize(layout.total());
  reading.blocks = layout.blocks;
  reading.blocksDecoded = 0;
  reading.safetyBits = 0;
  InspectedCodeword* next = reading.codewords.data();
  for (int block = 0; block < layout.blocks; ++block) {
    const std::size_t length = layout.dataCountOf(block) + layout.code.checkCount;
    const std::span codewords(next, length);
    const std::span doubts(reading.doubts.data(), length);
    next += length;
    source.read(block, codewords, doubts);
    if (block >= kHopelessBlocks && reading.blocksDecoded == 0) continue;
    const std::optional<float> safety = reading.corrector.correct(layout.code, codewords, doubts, work);
    if (!safety) continue;
    reading.safetyBits = reading.blocksDecoded++ == 0 ? *safety : std::min(reading.safetyBits, *safety);
    source.mark(block, codewords, known);
  }
  work.spend(kWorkPerBit * static_cast<float>(layout.total() * layout.codewordBits));
  return reading.blocksDecoded == layout.blocks;
}

}  // namespace guardbar
