#include "linear/search/target.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// The least that a strip must show for each grade. Lower bars spend the time on print and textures.
struct Grade {
  Looks looks;
  int elements;
  float coherence;
};
constexpr std::array kGrades{Grade{Looks::Plain, 24, 0.75F},   Grade{Looks::Plain, 32, 0.65F},
                             Grade{Looks::Likely, 14, 0.8F},   Grade{Looks::Likely, 22, 0.6F},
                             Grade{Looks::Doubtful, 22, 0.2F}, Grade{Looks::Doubtful, 40, -1},
                             Grade{Looks::Doubtful, 8, 0.7F},  Grade{Looks::Doubtful, 14, 0.45F}};

/// In element widths. A line of blurred print is no higher, and seldom as coherent as low bars are.
constexpr float kHeightOfPrint = 4;
constexpr float kCoherenceOfLowBars = 0.85F;
/// And in pixels: higher print has strokes in too many directions to be found as bars.
constexpr float kPixelsOfPrint = 30;

/// A strip repeats another within: the sine of their angle, the elements by which it is longer, the share of
/// the height that it lies aside, and the factor by which its elements are narrower.
constexpr float kRepeatTurn = 0.12F;
constexpr float kRepeatOverhang = 4;
constexpr float kRepeatOffset = 0.35F;
constexpr float kRepeatScale = 1.6F;
/// A strip that is this many times as high and as long as another may be a whole sheet of labels.
constexpr float kRowsOfSheet = 4;
constexpr float kColumnsOfSheet = 2;

}  // namespace

bool mayBePrint(const Strip& strip) {
  return strip.level == 0 && strip.height < kPixelsOfPrint &&
         strip.height < (strip.coherence < kCoherenceOfLowBars ? kHeightOfPrint : kHeightOfPrint / 2) *
                            strip.elementWidth;
}

Looks looksOf(const Strip& strip) {
  if (mayBePrint(strip) && strip.elements < kGrades[0].elements) return Looks::Unlike;
  for (const Grade& grade : kGrades) {
    if (strip.elements >= grade.elements && strip.coherence >= grade.coherence) return grade.looks;
  }
  return Looks::Unlike;
}

bool repeatsStrip(const Strip& strip, const Strip& earlier) {
  if (earlier.height > kRowsOfSheet * strip.height && earlier.length > kColumnsOfSheet * strip.length)
    return false;
  const Point apart = strip.centre - earlier.centre;
  const float overhang = std::abs(dot(apart, earlier.axis)) + (strip.length - earlier.length) / 2;
  // A coarse level merges narrow bars that a finer one tells apart.
  return std::abs(cross(strip.axis, earlier.axis)) < kRepeatTurn &&
         overhang < kRepeatOverhang * earlier.elementWidth &&
         std::abs(cross(earlier.axis, apart)) < kRepeatOffset * earlier.height &&
         earlier.elementWidth < kRepeatScale * strip.elementWidth;
}

}  // namespace guardbar
