#pragma once

#include <array>

#include "base/buffer.hpp"
#include "linear/read/candidate.hpp"
#include "numeric/point_spread.hpp"

namespace guardbar {

/// The blurs that the search tries, in modules. The refinement finds what lies between them.
inline constexpr std::array kSearchSigmas{0.36F, 0.5F, 0.65F, 0.82F, 1.0F, 1.2F, 1.42F, 1.68F};
constexpr int kBlurLevels = kSearchSigmas.size();
/// The proportions that the search tries for two-width formats: the usual ones, traditional Codabar, and a
/// font with bars of 1 and 2 and spaces of 1 and 3. Each character is a whole number of cells.
inline constexpr std::array kStyles{Proportions{2}, Proportions{2.5F}, Proportions{3},
                                    Proportions{.wide = 3, .evenness = 1},
                                    Proportions{.wide = 2.5F, .spaceExcess = 1}};

/// A character is matched on a window that lags it by this many cells, so that the next one hardly shows.
constexpr int lagOf(int blurLevel) { return blurLevel < 3 ? 1 : (blurLevel < 6 ? 2 : 3); }
/// The variance of a cell's ink about its template, widened because neighbouring cells err alike. Sharp edges
/// add to it, since a small error in their place is a large one in the ink.
constexpr float cellVarianceAt(int blurLevel) {
  constexpr float kOfAnyCell = 0.005F;
  constexpr float kOfSharpCell = 0.02F;
  return kOfAnyCell + kOfSharpCell / static_cast<float>((1 + blurLevel) * (1 + blurLevel));
}
/// The cells of the next window that a character's blur reaches.
constexpr int kTailCells = 12;
constexpr int kMaxWindow = 48;
/// Ink is matched in whole numbers of 16 bits, which are multiplied eight at a time. This many make 1.
constexpr float kInkUnits = 1024;

/// The blurred pictures of those characters of an alphabet that have one width. A picture is the change
/// from the level of the first element, with the first edge rising.
struct TemplateGroup {
  int firstValue = 0;
  int count = 0;
  int cells = 0;   ///< The characters' width, with any gap.
  int window = 0;  ///< Cells in a picture.
  /// For each four characters, a character to a lane of 32 bits: a vector for each two cells, in `kInkUnits`,
  /// and then as floats the sums of the cells and of their squares.
  const float* pictures = nullptr;
  const float* tails = nullptr;  ///< `kTailCells` for each character: how far its edges are from settled.

  [[nodiscard]] int vectors() const { return (window + 1) / 2 + 2; }
  /// Those of four characters; `index` is a multiple of 4.
  [[nodiscard]] const float* picturesFrom(int index) const { return pictures + index * vectors(); }
};

using TemplateSet = FixedVector<TemplateGroup, kWidestElement - 1>;

/// Makes each set of templates when it is first needed, and keeps it.
class Templates {
 public:
  /// Returns false when out of memory.
  [[nodiscard]] bool reserve() { return storage_.reserve(kCapacity); }

  /// A stop pattern's picture ends in blank; any other ends in the mean of what may follow.
  const TemplateSet& of(const Symbology& symbology, const Alphabet& alphabet, bool isStop, int style,
                        int blurLevel);

  /// An edge from blank into the first bar, as a tail.
  const std::array<float, kTailCells>& firstTail(int blurLevel);

 private:
  static constexpr int kCapacity = 400'000;

  struct Entry {
    const Alphabet* alphabet = nullptr;
    bool isStop = false;
    int style = 0;
    TemplateSet groups;
  };

  void draw(const Symbology& symbology, Entry& entry, TemplateGroup& group, int blurLevel);
  void useBlur(int blurLevel);

  std::array<FixedVector<Entry, 128>, kBlurLevels> entries_;
  std::array<std::array<float, kTailCells>, kBlurLevels> firstTails_{};
  Buffer<float> storage_;
  int used_ = 0;
  EdgeResponse response_;
  int responseLevel_ = -1;
};

}  // namespace guardbar
