#include "track/view_motion.hpp"

#include "guardbar/fixed_vector.hpp"
#include "image/sampling.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// A part with less contrast, in gray levels, shows only noise. One that is less alike has changed.
constexpr float kLeastContrast = 4;
constexpr float kLeastLikeness = 0.85F;
/// The whole view is sought within so many of its 16 cells when it is not where its last move would take it.
constexpr int kReach = 2;
/// As shares of the frame's longer side: how far a part may stray from the view's move and still count, and
/// the way that is no motion.
constexpr float kMostStray = 0.004F;
constexpr float kStillWay = 0.0006F;

/// The side of a thumbnail's cell, in pixels. The smallest code covers one.
constexpr int kThumbnailCell = 16;
/// A cell has changed when it differs by so many gray levels, and by this share of the step to its
/// neighbours, which allows for a small error in the move.
constexpr float kLeastChange = 9;
constexpr float kShareOfStep = 0.3F;
/// A cell at an edge has stirred when it differs by as much as half a pixel's motion would make it. The view
/// may have moved when this share of them has.
constexpr float kLeastStir = 1;
constexpr float kStirPerStep = 0.03F;
constexpr float kShareStirred = 0.1F;
/// Fine stripes shimmer while they move.
constexpr float kLeastChangeInMotion = 20;

/// Rows of the thumbnail have a spare cell on each side, and it has a spare row above and below.
int strideOf(const Tiling& cells) { return roundUp(cells.columns) + 2; }

/// Gives the mean of four points on a finer level, which hardly depends on where its pixels' borders fall.
class ThumbnailSampler {
 public:
  explicit ThumbnailSampler(const Pyramid& pyramid) : sampler_(pyramid, kThumbnailCell / 2.0F) {}

  [[nodiscard]] F32 at(F32 x, F32 y) const {
    constexpr float kAside = kThumbnailCell / 4.0F;
    F32 total{};
    for (const float down : {-kAside, kAside})
      total += sampler_.at(x - kAside, y + down) + sampler_.at(x + kAside, y + down);
    return total / 4;
  }
  /// A cell that the frame cuts has no pixel of its own to be compared with.
  [[nodiscard]] F32 isInside(F32 x, F32 y) const {
    return sampler_.isInside(x + kThumbnailCell / 2.0F, y + kThumbnailCell / 2.0F) * sampler_.isInside(x, y);
  }

 private:
  LevelSampler sampler_;
};

}  // namespace

bool ViewMotion::update(const Pyramid& pyramid) {
  const Point size = Box::of(pyramid.level(0)).size();
  const bool isResized = size.x != frame_.last.x || size.y != frame_.last.y;
  if (!changed_.reset(pyramid.level(0), isResized)) return false;
  if (isResized) {
    const float scale = frame_.last.x > 0 ? size.x / frame_.last.x : 1;
    move_ = {{}, {scale, 0}, {0, scale}};
    isKnown_ = isStill_ = false;
    return remember(pyramid);
  }
  // A view that was still mostly is so again, which the thumbnail shows for less than the parts do.
  move_ = isStill_ ? Move{} : move_;
  if (!isStill_ || findChanges(pyramid) > kShareStirred) {
    measureMove(pyramid);
    changed_.clear();
    findChanges(pyramid);
  }
  // While nothing happens the earlier frame serves on, so that a slow drift adds up until it shows.
  return (isStill_ && changed_.isEmpty()) || remember(pyramid);
}

Box ViewMotion::partAt(int index) const {
  const Point size{frame_.last.x / kColumns, frame_.last.y / kRows};
  const int row = index / kColumns;
  const Point first{size.x * static_cast<float>(index % kColumns), size.y * static_cast<float>(row)};
  return {first, first + size};
}

/// The whole frame gives a first guess, from which each part is found. The parts that stray most from their
/// common move are left out one by one, since a hand or a face moves by itself.
void ViewMotion::measureMove(const Pyramid& pyramid) {
  const Quad frame = frame_.corners();
  Quad moved = isKnown_ ? move_.of(frame) : frame;
  if (whole_.contrast() > kLeastContrast && whole_.align(pyramid, moved).likeness < kLeastLikeness) {
    moved = frame;
    whole_.seek(pyramid, moved, kReach);
    if (whole_.align(pyramid, moved).likeness < kLeastLikeness) moved = frame;
  }
  const Move guess = Move::between(frame, moved);

  FixedVector<Point, kColumns * kRows> from;
  FixedVector<Point, kColumns * kRows> to;
  for (int i = 0; i < kColumns * kRows; ++i) {
    Quad part = guess.of(partAt(i).corners());
    if (parts_[i].contrast() < kLeastContrast || parts_[i].align(pyramid, part).likeness < kLeastLikeness)
      continue;
    from.push(partAt(i).centre());
    to.push(centreOf(part));
  }
  move_ = {};
  isKnown_ = !from.empty();
  while (!from.empty()) {
    move_ = Move::between({from.begin(), from.end()}, {to.begin(), to.end()});
    const auto strayOf = [&](int i) { return lengthOf(move_.of(from[i]) - to[i]); };
    int worst = 0;
    for (int i = 1; i < from.size(); ++i) worst = strayOf(i) > strayOf(worst) ? i : worst;
    if (!(strayOf(worst) > kMostStray * frame_.longerSide())) break;
    from.erase(worst);
    to.erase(worst);
  }
  isStill_ = std::all_of(frame.begin(), frame.end(), [&](Point corner) {
    return lengthOf(move_.of(corner) - corner) < kStillWay * frame_.longerSide();
  });
  if (isStill_) move_ = {};
}

float ViewMotion::findChanges(const Pyramid& pyramid) {
  I32 edges{};
  I32 stirred{};
  const ThumbnailSampler sampler(pyramid);
  const int stride = strideOf(cells_);
  const float least = isStill_ ? kLeastChange : kLeastChangeInMotion;
  for (int row = 0; row < cells_.rows; ++row) {
    const float* earlier = &thumbnail_[(row + 1) * stride + 1];
    const Point first = move_.of(cells_.boxOf(0, row).centre());
    const Point step = move_.right * cells_.side;
    for (int column = 0; column < cells_.columns; column += 4) {
      const F32 index = kLaneIndex + static_cast<float>(column);
      const F32 x = first.x + index * step.x;
      const F32 y = first.y + index * step.y;
      const F32 own = load(earlier + column);
      const auto distance = [own](F32 other) { return max(own - other, other - own); };
      F32 steepest{};
      for (const int to : {-stride, -1, 1, stride})
        steepest = max(steepest, distance(load(earlier + column + to)));
      const F32 difference = distance(sampler.at(x, y)) * sampler.isInside(x, y);
      edges -= steepest > kLeastChange;
      stirred -= (steepest > kLeastChange) & (difference > kLeastStir + kStirPerStep * steepest);
      const F32 excess = difference - kShareOfStep * steepest;
      if (topBits(bitsAs<U8>(excess > least)) == 0) continue;
      for (int lane = 0; lane < 4; ++lane) {
        if (excess[lane] > least) changed_.add(Box::around({x[lane], y[lane]}, 0));
      }
    }
  }
  const Tiling& tiles = changed_.tiling();
  tiles.any(isStill_ ? Box{} : frame_, [&](int column, int row) {
    const Point centre = tiles.boxOf(column, row).centre();
    if (frame_.holds(centre) && !frame_.grown(1).holds(move_.sourceOf(centre)))
      changed_.add(Box::around(centre, 0));
    return false;
  });
  return sum(toFloat(stirred)) / (sum(toFloat(edges)) + 1);
}

bool ViewMotion::remember(const Pyramid& pyramid) {
  frame_ = {};
  cells_ = Tiling::over(pyramid.level(0), kThumbnailCell);
  const int stride = strideOf(cells_);
  if (!thumbnail_.reserve(static_cast<std::size_t>(stride) * (cells_.rows + 2) + 4)) return false;
  // On its own cells, that mean is a pixel of the next level.
  const LevelSampler sampler(pyramid, kThumbnailCell);
  for (int row = -1; row <= cells_.rows; ++row)
    sampler.alongLine(cells_.boxOf(-1, row).centre(), {cells_.side, 0}, stride,
                      &thumbnail_[(row + 1) * stride]);

  frame_ = Box::of(pyramid.level(0));
  whole_.capture(pyramid, frame_.corners(), {});
  for (int i = 0; i < kColumns * kRows; ++i) parts_[i].capture(pyramid, partAt(i).corners(), {});
  return true;
}

}  // namespace guardbar
