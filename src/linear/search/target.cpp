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
  const Point apart = strip.centre - earlier.centre;
  const float overhang = std::abs(dot(apart, earlier.axis)) + (strip.length - earlier.length) / 2;
  // A coarse level merges narrow bars that a finer one tells apart.
  return std::abs(cross(strip.axis, earlier.axis)) < 0.12F && overhang < 4 * earlier.elementWidth &&
         std::abs(cross(earlier.axis, apart)) < 0.35F * earlier.height &&
         earlier.elementWidth < 1.6F * strip.elementWidth;
}

bool isPartOf(const Region& region, const Quad& symbol) {
  const Point along = symbol[1] - symbol[0];
  // A coarse level takes in the print around a code too.
  const bool surrounds = region.level > 0 && std::abs(cross(unit(along), region.axis)) < 0.2F &&
                         contains(region.corners(), centreOf(symbol));
  return surrounds || contains(symbol, region.centre, 0.03F * lengthOf(along));
}

bool joinOutlines(Quad& outline, const Quad& other) {
  const Point down = unit(outline[3] - outline[0] + outline[2] - outline[1]);
  const Point apart = centreOf(other) - centreOf(outline);
  const float length = lengthOf(outline[1] - outline[0]);
  const float heights = (lengthOf(outline[3] - outline[0]) + lengthOf(other[3] - other[0])) / 2;
  const float gap = std::abs(dot(down, apart)) - heights;
  // Two labels in a column have their digits between them, and are taller together than any one code.
  const bool isOne = gap < 0.08F * length || (gap < 0.3F * length && gap + 2 * heights < 0.75F * length);
  if (!isOne || std::abs(cross(down, apart)) > 0.15F * length) return false;
  for (int corner = 0; corner < 4; ++corner) {
    if (dot(other[corner] - outline[corner], down) * (corner < 2 ? -1.0F : 1.0F) > 0)
      outline[corner] = other[corner];
  }
  return true;
}

}  // namespace guardbar
