#pragma once

#include "base/buffer.hpp"
#include "base/list.hpp"
#include "base/work.hpp"
#include "family/board.hpp"
#include "image/geometry.hpp"
#include "stacked/layout.hpp"

namespace guardbar::pdf417 {

/// A place where one scan line crossed something like a guard: a start or a stop pattern.
struct Seed {
  Point left{};  ///< The ends of the pattern's 17 modules in reading order, square to its bars.
  Point right{};
  Side side = Side::Start;
  bool isInverted = false;
  float spread = 0;  ///< A first guess at the ink spread, in modules.
  /// The correlation with the pattern, less a little if it is inverted or poorly printed.
  float likeness = 0;
};

/// The likeness that nearly all guards reach somewhere, and the least that is worth a look.
constexpr float kLikelySeed = 0.9F;
constexpr float kPossibleSeed = 0.82F;

/// Looks for guards along rows, columns and diagonals, wherever the survey shows bars across them. Blur
/// leaves two things of a guard: its bar of 7 or 8 modules, and its space of 3.
class SeedFinder {
 public:
  SeedFinder();

  /// Adds those of one level to `seeds`, until the work is spent.
  void scan(Board& board, int level, List<Seed>& seeds, Work& work);

 private:
  /// A guard's ink in each two neighbouring modules, with a mean of 0 and a length of 1.
  static constexpr int kPairs = 20;
  using Pairs = std::array<float, kPairs>;

  struct Edge {
    float position;  ///< In samples of the line.
    int rise;        ///< Gray levels over two samples; negative into the dark.
  };

  void markWays(Board& board, int level, Work& work);
  void scanLine(int way, int marks, int x, int y, int count);
  void scanStretch(int x, int y, int count, bool isAtStart, bool isAtEnd);
  void findEdges();
  void findBars();
  void tryBar(int outer, int inner, int polarity);
  [[nodiscard]] float grayAt(float position) const;
  [[nodiscard]] float likenessTo(const Pairs& inks, float origin, float module) const;
  void plant(Seed seed, float origin, float module);

  std::array<Pairs, 6> inks_{};  ///< For each side: in heavy, true and thin print.
  GrayView image_;
  const GradientMap* gradients_ = nullptr;
  Buffer<std::int16_t> ways_;  ///< For each cell, a bit for each way of a line that crosses its bars.
  float scale_ = 1;            ///< From the level's pixels to those of the image.
  float widestBar_ = 0;        ///< In samples.
  int x_ = 0, y_ = 0;          ///< The line's first pixel,
  int dx_ = 0, dy_ = 0;        ///< its direction,
  int count_ = 0;              ///< and its length.
  Buffer<std::uint8_t> line_;
  Buffer<Edge> edges_;
  int edgeCount_ = 0;
  float spent_ = 0;
  float mostWork_ = 0;
  List<Seed>* seeds_ = nullptr;
  bool hasMemory_ = true;
};

}  // namespace guardbar::pdf417
