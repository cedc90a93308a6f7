#include "linear/read/fit/templates.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "image/geometry.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// Cells of blank that a stop pattern's window includes.
constexpr int kStopBlank = 5;
constexpr float kSearchDisc = 0.4F;

/// Of one element, or of the gap that follows the last.
float cellsOf(const Symbology& symbology, Pattern pattern, int element, int style) {
  const int elements = elementsIn(pattern);
  if (element == elements) return kCellsPerModule * kStyles[style].gap;
  return kCellsPerModule * widthOf(symbology, pattern, elements, element, kStyles[style]);
}

int elementsOf(const Symbology& symbology, Pattern pattern, bool isStop) {
  return elementsIn(pattern) + (symbology.gaps && !isStop ? 1 : 0);
}

/// Adds an edge's step, from cell `first` on, to `count` cells and up to three more.
void addStep(EdgeTable::Placed edge, float weight, int first, int count, float* cells) {
  for (int i = 0; i < count; i += 4) {
    const int place = std::clamp(first + i - edge.firstCell, -4, 2 * EdgeTable::kReach);
    addTo(cells + i, weight * load(edge.values + place));
  }
}

/// Writes one character's lane of `TemplateGroup::pictures`.
void pack(const float* picture, int window, float* lane) {
  float total = 0;
  float squares = 0;
  for (int cell = 0; cell < window; cell += 2, lane += 4) {
    const I32 units = round(F32{picture[cell], cell + 1 < window ? picture[cell + 1] : 0} * kInkUnits);
    store(lane, std::array{static_cast<std::int16_t>(units[0]), static_cast<std::int16_t>(units[1])});
    const F32 ink = toFloat(units) * (1 / kInkUnits);
    total += ink[0] + ink[1];
    squares += square(ink[0]) + square(ink[1]);
  }
  lane[0] = total;
  lane[4] = squares;
}

}  // namespace

void Templates::useBlur(int blurLevel) {
  if (responseLevel_ != blurLevel) response_.assign({kSearchSigmas[blurLevel], kSearchDisc});
  responseLevel_ = blurLevel;
}

const std::array<float, kTailCells>& Templates::firstTail(int blurLevel) {
  auto& tail = firstTails_[blurLevel];
  if (tail[0] == 0) {
    useBlur(blurLevel);
    const auto edge = response_.step.at(static_cast<float>(lagOf(blurLevel)));
    for (int cell = 0; cell < kTailCells; ++cell) tail[cell] = edge.values[cell - edge.firstCell] - 1;
  }
  return tail;
}

const TemplateSet& Templates::of(const Symbology& symbology, const Alphabet& alphabet, bool isStop, int style,
                                 int blurLevel) {
  auto& entries = entries_[blurLevel];
  for (const Entry& entry : entries) {
    if (entry.alphabet == &alphabet && entry.isStop == isStop && entry.style == style) return entry.groups;
  }
  Entry entry{&alphabet, isStop, style, {}};
  for (int value = 0; value < static_cast<int>(alphabet.patterns.size()); ++value) {
    float width = 0;
    for (int i = 0; i < elementsOf(symbology, alphabet.patterns[value], isStop); ++i)
      width += cellsOf(symbology, alphabet.patterns[value], i, style);
    const int cells = nearestInt(width);
    if (entry.groups.empty() || entry.groups.back().cells != cells) {
      const int window = std::min(kMaxWindow, cells + (isStop ? lagOf(blurLevel) + kStopBlank : 0));
      if (!entry.groups.push({value, 0, cells, window})) break;
    }
    ++entry.groups.back().count;
  }
  for (TemplateGroup& group : entry.groups) draw(symbology, entry, group, blurLevel);
  if (entries.full()) entries.pop();
  entries.push(entry);
  return entries.back().groups;
}

void Templates::draw(const Symbology& symbology, Entry& entry, TemplateGroup& group, int blurLevel) {
  const int lanes = roundUp(group.count);
  const int size = lanes * (group.vectors() + kTailCells);
  if (used_ + size > kCapacity) {
    group.count = 0;
    return;
  }
  float* pictures = &storage_[used_];
  float* tails = pictures + lanes * group.vectors();
  group.pictures = pictures;
  group.tails = tails;
  used_ += size;

  useBlur(blurLevel);
  const Alphabet& alphabet = *entry.alphabet;
  const int lag = lagOf(blurLevel);
  for (int index = 0; index < group.count; ++index) {
    std::array<float, kMaxWindow> picture{};
    float* tail = tails + index * kTailCells;
    auto position = static_cast<float>(lag);
    float sign = 1;
    const Pattern pattern = alphabet.patterns[group.firstValue + index];
    for (int i = 0; i < elementsOf(symbology, pattern, entry.isStop); ++i, sign = -sign) {
      position += cellsOf(symbology, pattern, i, entry.style);
      const EdgeTable::Placed edge = response_.step.at(position);
      addStep(edge, sign, 0, group.window, picture.data());
      addStep(edge, sign, group.cells, kTailCells, tail);
    }
    // After an odd number of edges, the steps settle at 1.
    for (int cell = 0; cell < kTailCells && sign < 0; ++cell) tail[cell] -= 1;
    // The next character begins with one module of a known colour; after that either is as likely.
    if (!entry.isStop)
      addStep(response_.step.at(position + kCellsPerModule), sign / 2, 0, group.window, picture.data());
    pack(picture.data(), group.window, pictures + (index & ~3) * group.vectors() + index % 4);
  }
}

}  // namespace guardbar
