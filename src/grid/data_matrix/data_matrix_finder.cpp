#include "grid/data_matrix/data_matrix_finder.hpp"

#include <algorithm>

#include "grid/data_matrix/data_matrix_borders.hpp"
#include "grid/data_matrix/data_matrix_decoder.hpp"
#include "grid/find/pitch.hpp"
#include "grid/find/probe.hpp"

namespace guardbar {
namespace {

constexpr float kLeastPixelsPerModule = 0.95F;
/// How far the modules of a square symbol may be from square, in perspective; and those of a rectangle.
constexpr float kMostSquareAspect = 2.2F;
constexpr float kMostRectangleAspect = 1.4F;

// Borders are compared by their darkness: see `Sides`.
constexpr float kLeastContrast = 0.04F;
constexpr float kLeastMargin = -0.08F;
/// With timing this plain, a solid side that is too light is put down to uneven light.
constexpr float kPlainTiming = 0.7F;

/// A sharp symbol shows its timing. Chance alternates less on a long border, so the least timing is that for
/// a symbol with so many modules along two sides.
constexpr float kLeastTiming = 0.4F;
constexpr float kModulesOfLeastTiming = 40;
constexpr float kPromiseOfSharp = 0.25F;
constexpr float kPromisePerTiming = 0.3F;
constexpr float kPromisePerSharpContrast = 0.3F;
constexpr float kFullSharpContrast = 0.35F;

/// A bent one shows no timing along a straight line, and is traced if it has two solid sides and a fitting
/// size.
constexpr float kLeastSolidDarkness = 0.45F;
constexpr float kLeastSolidContrast = 0.08F;
constexpr float kMostScaleToTrace = 1.42F;
constexpr float kLeastGrainToTrace = 0.4F;
constexpr float kLeastTurnsToTrace = 4.2F;  ///< Along each side.
constexpr float kMostOddityToTrace = 25;
constexpr float kPromiseOfTraced = 0.45F;

/// A blurred one has lost some turns, and has an ordinary outline. Its promise is a sum of clues, each of
/// which counts up to where it is plain, less the squared errors of its size, its aspect and its taper.
constexpr float kMostOddityOfBlurred = 2.5F;
constexpr float kMostGrainOfBlurred = 0.85F;
constexpr float kLeastModulesPerBlurredTurn = 1.85F;
constexpr float kPromiseOfBlurred = 0.54F;
struct Clue {
  float weight;
  float plain;

  [[nodiscard]] float of(float value) const { return weight * std::min(value, plain); }
};
constexpr Clue kContrastClue{0.6F, 0.2F};
constexpr Clue kMarginClue{0.3F, 0.1F};
constexpr Clue kPitchClue{0.05F, 5};
constexpr Clue kTimingClue{0.1F, 2};
/// Blur leaves low harmonics stronger, so a pitch is weighed by its scale, up to this.
constexpr float kMostScaleOfPitch = 1.3F;
constexpr float kLossOfScale = 0.1F;
constexpr float kLossOfAspect = 1;
constexpr float kLossOfTaper = 1;
/// Words look like the long rectangles, which are rare: those with more than so many columns a row.
constexpr float kLossOfLongRectangle = 0.06F;
constexpr int kColumnsPerRowOfLong = 4;
constexpr float kLossPerOddity = 0.03F;
constexpr float kLeastBlurredPromise = 0.65F;
/// By how much a size may trail the best.
constexpr float kRivalPromise = 0.1F;

constexpr float kWorkPerModule = 0.012F;

/// The outermost modules along one side of an outline, clockwise.
struct Border {
  float darkness;     ///< Their mean: 0 for paper, and 1 for twice the darkness of the inside.
  float alternation;  ///< See `Probe::alternation`.
};

std::array<Border, 4> bordersOf(const Outline& outline, int across, int down, Examiner& examiner) {
  examiner.work.spend(kWorkPerModule * static_cast<float>(2 * (across + down)) + 1);
  const Point last{static_cast<float>(across - 1), static_cast<float>(down - 1)};
  const Probe probe(examiner.pyramid, Homography::onto(outline.corners, last.x + 1, last.y + 1),
                    outline.inverted);
  const Quad starts{Point{}, Point{last.x, 0}, last, Point{0, last.y}};
  std::array<Border, 4> borders;
  Point step{1, 0};
  for (int side = 0; side < 4; ++side, step = turned(step)) {
    std::array<float, simd::roundUp(kMaxGridSide)> levels;
    const int count = side % 2 == 0 ? across : down;
    probe.darkness(starts[side], step, count, levels.data());
    float sum = 0;
    for (int i = 0; i < count; ++i) sum += levels[i];
    borders[side] = {
        (sum / static_cast<float>(count) - outline.paper) / (2 * (outline.inside - outline.paper)),
        alternationOf(std::span(levels).first(count))};
  }
  return borders;
}

/// The borders, if the first is taken for the timing side that begins with ink. Clockwise, the second timing
/// side begins with paper, and then come the solid sides.
struct Sides {
  Sides(const std::array<Border, 4>& borders, int first) {
    const auto at = [&](int next) { return borders[(first + next) % 4]; };
    solid = std::min(at(2).darkness, at(3).darkness);
    contrast = (at(2).darkness + at(3).darkness - at(0).darkness - at(1).darkness) / 2;
    margin = solid - std::max(at(0).darkness, at(1).darkness);
    timing = (at(0).alternation - at(1).alternation) / 2;
  }

  float solid;     ///< The darkness of the lighter solid side.
  float contrast;  ///< Between the solid sides and the timing sides: 0.5 if sharp.
  float margin;    ///< The least of those differences.
  float timing;
};

/// Nearly the squared logarithm of a ratio.
float squaredErrorOf(float ratio) { return square(ratio - 1) / ratio; }

/// The greater ratio of two opposite sides.
float taperOf(const Quad& corners) {
  float taper = 1;
  for (int i = 0; i < 4; ++i)
    taper = std::max(taper, lengthOf(corners[(i + 1) % 4] - corners[i]) /
                                lengthOf(corners[(i + 3) % 4] - corners[(i + 2) % 4]));
  return taper;
}

/// What each size and orientation would make of an outline.
class Guesses {
 public:
  Guesses(const Outline& outline, Examiner& examiner) : outline_(outline), examiner_(examiner) {}

  /// A turned rectangle has its short side from corner 0 to 1.
  void consider(const Shape& shape, bool isTurned) {
    const bool isSquare = shape.width == shape.height;
    const int across = isTurned ? shape.height : shape.width;
    const int down = isTurned ? shape.width : shape.height;
    if (!outline_.suits(across, down, kLeastPixelsPerModule,
                        isSquare ? kMostSquareAspect : kMostRectangleAspect))
      return;
    const std::array<Border, 4> borders = bordersOf(outline_, across, down, examiner_);
    const auto modules = static_cast<float>(across + down);
    const float scale = modules / (outline_.modulesPerTurn() * turns());
    for (int first = 0; first < 4; ++first) {
      const Sides sides(borders, first);
      if (sides.contrast < kLeastContrast || (sides.margin < kLeastMargin && sides.timing < kPlainTiming))
        continue;
      // A rectangle whose first timing side is its short one is seen in a mirror.
      const bool mirrored = !isSquare && (first % 2 == 1) != isTurned;
      const auto add = [&](auto& shortlist, float promise) {
        Pose pose = poseIn(outline_, kDataMatrixFormat, shape, mirrored ? (first + 2) % 4 : first, mirrored);
        pose.promise = promise;
        shortlist.consider(pose);
      };
      const float timing = sides.timing * std::sqrt(modules / kModulesOfLeastTiming);
      if (timing > kLeastTiming)
        add(sharp_, kPromiseOfSharp + kPromisePerTiming * sides.timing +
                        kPromisePerSharpContrast * std::min(sides.contrast, kFullSharpContrast));
      if (sides.solid > kLeastSolidDarkness && sides.contrast > contrastToTrace_ &&
          std::max(scale, 1 / scale) < kMostScaleToTrace) {
        contrastToTrace_ = sides.contrast;
        cornerToTrace_ = first;
      }
      if (outline_.oddity >= kMostOddityOfBlurred || outline_.grain > kMostGrainOfBlurred ||
          modules < kLeastModulesPerBlurredTurn * turns())
        continue;
      const float promise =
          kPromiseOfBlurred + kContrastClue.of(sides.contrast) + kMarginClue.of(sides.margin) +
          kTimingClue.of(std::max(timing, 0.0F)) - kLossOfScale * squaredErrorOf(scale) -
          kLossOfAspect * squaredErrorOf(outline_.aspectOf(across, down)) -
          kLossOfTaper * squaredErrorOf(taperOf(outline_.corners)) - kLossPerOddity * outline_.oddity -
          (shape.width > kColumnsPerRowOfLong * shape.height ? kLossOfLongRectangle : 0);
      // The pitch is the dearest clue.
      if (promise + kPitchClue.of(kPitchClue.plain) < kLeastBlurredPromise) continue;
      if (!pitch_) pitch_.emplace(examiner_.pyramid, outline_, examiner_.work);
      add(blurred_,
          promise + kPitchClue.of(pitch_->clarity(across, down) * std::min(scale, kMostScaleOfPitch)));
    }
  }

  bool offer() {
    return sharp_.offerTo(examiner_, 0, kRivalPromise) || offerBent() ||
           blurred_.offerTo(examiner_, kLeastBlurredPromise, kRivalPromise);
  }

 private:
  [[nodiscard]] float turns() const { return outline_.turns.x + outline_.turns.y; }

  bool offerBent() {
    if (cornerToTrace_ < 0 || outline_.grain < kLeastGrainToTrace ||
        std::min(outline_.turns.x, outline_.turns.y) < kLeastTurnsToTrace ||
        outline_.oddity > kMostOddityToTrace)
      return false;
    std::optional<Pose> bent = traceDataMatrix(outline_, cornerToTrace_, examiner_);
    if (!bent) return false;
    bent->format = &kDataMatrixFormat;
    bent->promise = kPromiseOfTraced;
    return examiner_.offer(*bent);
  }

  const Outline& outline_;
  Examiner& examiner_;
  std::optional<Pitch> pitch_;
  Shortlist<2> sharp_;
  Shortlist<6> blurred_;
  float contrastToTrace_ = kLeastSolidContrast;
  int cornerToTrace_ = -1;
};

}  // namespace

const GridFormat kDataMatrixFormat{drawDataMatrixPatterns, decodeDataMatrix, true, Symmetry::FromBottomLeft};

bool findDataMatrixIn(const Outline& outline, Examiner& examiner) {
  if (!examiner.formats.has(Format::DataMatrix)) return false;
  Guesses guesses(outline, examiner);
  for (int index = 0; index < kDataMatrixSizes; ++index) {
    const Shape shape = dataMatrixShape(index);
    guesses.consider(shape, false);
    if (shape.width != shape.height) guesses.consider(shape, true);
  }
  return guesses.offer();
}

}  // namespace guardbar
