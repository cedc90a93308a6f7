#include "grid/aztec/bullseyes.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "base/rare_readers.hpp"
#include "base/simd.hpp"
#include "grid/aztec/bullseye_fit.hpp"
#include "grid/maxi_code/maxi_rings.hpp"
#include "image/geometry.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr int kLanes = sizeof(U8);
/// The neighbours on each side that a pixel is set against.
constexpr int kReach = 2;
/// A pixel must differ from them by a gray level, and by one more for each so many of the noise's range.
constexpr int kNoisePerSwing = 5;
/// A period is two runs, and so the same whatever the ink's spread. In pixels.
constexpr int kLongestPeriod = 9;
/// Seven runs have six periods, and five of those follow another.
constexpr int kEvenPeriods = 5;
/// Those that rings 5 to 2 of a full symbol give.
constexpr int kEvenPeriodsBeforeCentre = 2;
/// The edges between the centre and ring 4.
constexpr int kEdgesEachWay = 4;
/// In modules. Of two fits this near, the worse has taken a ring for the centre.
constexpr float kSameEye = 2;
/// The runs each way from a centre that surely lie in its rings, at any angle.
constexpr float kRunsInRings = 2.4F;
/// Of the radial energy to the tangential. Bars, moiré and most text have about 1.
constexpr float kLeastRadialRatio = 1.6F;

constexpr float kWorkPerChunk = 0.12F;
constexpr float kWorkPerRhythm = 0.04F;
constexpr float kWorkPerCrossing = 0.15F;
constexpr float kWorkPerKnownEye = 0.002F;

U8 meanOf(U8 a, U8 b) { return (a | b) - ((a ^ b) >> 1); }
U8 choose(U8 mask, U8 ifSet, U8 ifClear) { return (mask & ifSet) | (~mask & ifClear); }
U8 areNear(U8 a, U8 b) { return bitsAs<U8>(a - b + 1 <= 2); }

I16 widened(const std::uint8_t* pixels) {
  using Bytes = std::uint8_t __attribute__((vector_size(8)));
  return __builtin_convertvector(loadAs<Bytes>(pixels), I16);
}

/// Masks of the pixels that are clearly darker and clearly lighter than their neighbours.
struct Relief {
  U8 dark;
  U8 light;
};

/// Of sixteen pixels, whose neighbours lie `step` apart.
[[gnu::always_inline]] inline Relief reliefOf(const std::uint8_t* pixels, std::ptrdiff_t step, U8 swing) {
  const auto at = [&](int offset) { return loadAs<U8>(pixels + offset * step); };
  const U8 own = at(0);
  const U8 around = meanOf(meanOf(at(-2), at(-1)), meanOf(at(1), at(2)));
  const U8 isDark = bitsAs<U8>(own < around);
  const U8 isClear = bitsAs<U8>(((own - around) ^ isDark) >= swing);
  return {isClear & isDark, isClear & ~isDark};
}

/// The runs so far down sixteen columns, in pixels.
struct Rhythm {
  U8 isDark;
  U8 run;
  U8 lastRun;
  U8 period;
  U8 lastPeriod;
  U8 evenPeriods;

  /// Takes the next row. Returns a mask of the columns in which it ends seven even runs.
  U8 advance(Relief relief) {
    const U8 turns = choose(isDark, relief.light, relief.dark);
    // Blur takes the centre module first. Ring 1 is then a run of three modules, and stands for the last of
    // them.
    const U8 hidesCentre =
        areNear(run + lastRun, period + period) & bitsAs<U8>(evenPeriods >= kEvenPeriodsBeforeCentre);
    const U8 ended = run - (period & hidesCentre);
    const U8 next = ended + lastRun;
    const U8 isEven = areNear(next, period) & bitsAs<U8>(next <= kLongestPeriod);
    *this = {isDark ^ turns,
             (run & ~turns) + 1,
             choose(turns, ended, lastRun),
             choose(turns, next, period),
             choose(turns, period, lastPeriod),
             choose(turns, (evenPeriods + 1) & isEven, evenPeriods)};
    return turns & bitsAs<U8>(evenPeriods >= kEvenPeriods);
  }
};

/// Seven even runs on a line.
struct Crossing {
  float middle;  ///< Steps from the pixel where the search began.
  float run;
};

/// The crossing whose middle run is `pixel`'s, if only by a guess. It looks `kLanes + kReach` pixels each
/// way.
std::optional<Crossing> crossingAt(const std::uint8_t* pixel, bool isDark, U8 swing) {
  const Relief before = reliefOf(pixel - kLanes, 1, swing);
  const Relief after = reliefOf(pixel, 1, swing);
  unsigned own = topBits(before.dark) | topBits(after.dark) << kLanes;
  unsigned other = topBits(before.light) | topBits(after.light) << kLanes;
  if (!isDark) std::swap(own, other);
  // Each run is taken to begin at its first clear pixel, as seen from the middle.
  std::array<int, 2 * kEdgesEachWay> edges;
  unsigned left = (1U << kLanes) - 1;
  unsigned right = ~left << 1;
  for (int ring = 0; ring < kEdgesEachWay; ++ring, std::swap(own, other)) {
    if ((left & other) == 0 || (right & other) == 0) return {};
    const int first = edges[kEdgesEachWay - 1 - ring] = 32 - std::countl_zero(left & other);
    const int end = edges[kEdgesEachWay + ring] = std::countr_zero(right & other);
    left = (1U << first) - 1;
    right = ~0U << end;
  }
  const int sixPeriods = edges[6] + edges[7] - edges[0] - edges[1];
  int sum = edges[6] + edges[7];
  for (int i = 0; i < 6; ++i) {
    // Each period is within an eighth of the mean, and nearly a pixel more.
    if (std::abs(6 * (edges[i + 2] - edges[i]) - sixPeriods) > sixPeriods / 8 + 5) return {};
    sum += edges[i];
  }
  return Crossing{static_cast<float>(sum) / edges.size() - kLanes, static_cast<float>(sixPeriods) / 12};
}

/// Of one level.
struct Search {
  /// Follows sixteen columns from `x` on, down a row of blocks.
  void follow(int x, int top, std::uint8_t* rhythms) const {
    work.spend(kWorkPerChunk);
    std::uint8_t* state = rhythms + x / kLanes * sizeof(Rhythm);
    auto rhythm = loadAs<Rhythm>(state);
    x = std::max(std::min(x, image.width - kLanes), 0);
    // In a narrower image the last lanes run on into the next row.
    const int lastRows = kReach + (image.width < kLanes ? 1 : 0);
    const int bottom = std::min(top + BlockLight::kSide, image.height);
    for (int y = top; y < bottom; ++y) {
      const U8 earlierPeriod = rhythm.lastPeriod;
      const bool isInside = y >= kReach && y < image.height - lastRows;
      unsigned lanes = topBits(
          rhythm.advance(isInside ? reliefOf(image.row(y) + x, image.stride, swing) : reliefAtBorder(x, y)));
      if (lanes == 0) continue;
      // By three runs and a half.
      const U8 back = rhythm.period + earlierPeriod - ((earlierPeriod + 1) >> 2);
      for (const unsigned dark = topBits(rhythm.isDark); lanes != 0; lanes &= lanes - 1) {
        const int lane = std::countr_zero(lanes);
        consider(x + lane, y - back[lane], (dark >> lane & 1) != 0);
      }
    }
    store(state, rhythm);
  }

  /// The rings of a rune that is cropped flush reach nearly to the border, past which the last pixels repeat.
  [[nodiscard, gnu::noinline]] Relief reliefAtBorder(int x, int y) const {
    std::array<std::uint8_t, (2 * kReach + 1) * kLanes> rows{};
    for (int row = 0; row <= 2 * kReach; ++row) {
      std::memcpy(&rows[row * kLanes], image.row(std::clamp(y + row - kReach, 0, image.height - 1)) + x,
                  std::min(kLanes, image.width));
    }
    return reliefOf(&rows[kReach * kLanes], kLanes, swing);
  }

  [[nodiscard]] std::optional<Crossing> cross(int x, int y, bool isRow, bool isDark) const {
    constexpr int kHalf = kLanes + kReach;
    const std::uint8_t* pixel = image.row(y) + x;
    const int place = isRow ? x : y;
    const int end = isRow ? image.width : image.height;
    if (isRow && place >= kHalf && place + kHalf <= end) return crossingAt(pixel, isDark, swing);
    work.spend(kWorkPerCrossing);
    std::array<std::uint8_t, 2 * kHalf> line;
    const std::ptrdiff_t step = isRow ? 1 : image.stride;
    for (int i = -kHalf; i < kHalf; ++i)
      line[i + kHalf] = pixel[std::clamp(i, -place, end - 1 - place) * step];
    return crossingAt(&line[kHalf], isDark, swing);
  }

  /// Whether the gradients g in a square about a pixel's corner mostly point to it or from it. With p their
  /// places, the sum of (g . p)^2 is set against that of (g x p)^2. Both vectors are taken along the
  /// diagonals.
  [[nodiscard]] bool isRadial(int x, int y, int reach) const {
    constexpr int kWords = kLanes / 2;
    reach = std::min({reach, x - 1, y - 1, image.width - x, image.height - y});
    // The last vector of a row runs on into the next.
    const int bottom = std::min(reach, image.height - y - 2);
    F32 radial{}, tangential{};
    for (int down = -reach; down < bottom; ++down) {
      for (int first = -reach; first < reach; first += kWords) {
        const std::uint8_t* pixels = image.row(y + down - 1) + x + first - 1;
        const I16 right = I16{0, 1, 2, 3, 4, 5, 6, 7} + static_cast<std::int16_t>(first);
        const I16 counts = right <= static_cast<std::int16_t>(reach);
        const I16 falling = (widened(pixels + image.stride + 1) - widened(pixels)) & counts;
        const I16 rising = (widened(pixels + 1) - widened(pixels + image.stride)) & counts;
        const I16 u = right + static_cast<std::int16_t>(down);
        const I16 v = right - static_cast<std::int16_t>(down);
        const I16 along = falling * u + rising * v;
        const I16 across = falling * v - rising * u;
        radial += toFloat(dotPairs(along, along));
        tangential += toFloat(dotPairs(across, across));
      }
    }
    work.spend(kWorkPerCrossing);
    return sum(radial) > kLeastRadialRatio * sum(tangential);
  }

  [[gnu::noinline]] void consider(int x, int y, bool isDark) const {
    work.spend(kWorkPerRhythm);
    if (y < 1 || x >= image.width) return;
    if ((image.row(y - 1)[x] < image.row(y)[x]) == isDark) --y;
    const std::optional<Crossing> row = cross(x, y, true, isDark);
    if (!row) return;
    if (!isRadial(x + nearestInt(row->middle), y, nearestInt(kRunsInRings * row->run))) return;
    const std::optional<Crossing> column = cross(x, y, false, isDark);
    if (!column) return;
    Eye eye{EyeKind::Bullseye,
            Point{static_cast<float>(x) + row->middle, static_cast<float>(y) + column->middle} * scale,
            {row->run * scale, 0},
            {0, column->run * scale},
            !isDark};
    if constexpr (kHasRareReaders) {
      // Round rings keep their rhythm on many lines, and one fit is enough.
      if (formats.has(Format::MaxiCode) && maxi::isInRings(eye.centre, eyes.view())) return;
      if (Eye rings = eye; formats.has(Format::MaxiCode) && maxi::fitRings(pyramid, rings, work)) eye = rings;
    }
    if (eye.kind != EyeKind::Rings && (!formats.has(Format::Aztec) || !fitBullseye(pyramid, eye, work)))
      return;
    work.spend(kWorkPerKnownEye * static_cast<float>(eyes.size()));
    for (Eye& known : eyes) {
      if (known.kind != eye.kind || lengthOf(known.centre - eye.centre) > kSameEye * known.module()) continue;
      if (eye.quality > known.quality) known = eye;
      return;
    }
    work.require(eyes.push(eye));
  }

  const Pyramid& pyramid;
  GrayView image;
  float scale;  ///< From its pixels to those of the full image.
  U8 swing;     ///< The gray levels by which a pixel must differ from its neighbours.
  FormatSet formats;
  List<Eye>& eyes;
  Work& work;
};

}  // namespace

void BullseyeFinder::find(const InkMap& map, RowCursor& rows, const Pyramid& pyramid, int level,
                          FormatSet formats, List<Eye>& eyes, Work& work) {
  const Search search{pyramid,
                      pyramid.level(level),
                      static_cast<float>(1 << level),
                      U8{} + static_cast<std::uint8_t>(1 + map.noise() / kNoisePerSwing),
                      formats,
                      eyes,
                      work};
  const std::size_t size = (map.width() / kLanes + 1) * sizeof(Rhythm);
  if (!work.require(rhythms_.reserve(size))) return;
  for (; !rows.isFinished() && !work.exhausted(); rows.done += BlockLight::kSide) {
    const int top = rows.row() / BlockLight::kSide * BlockLight::kSide;
    if (rows.done == 0 || top == 0) std::fill_n(rhythms_.data(), size, 0);
    if (map.width() <= kLanes / 2) continue;
    for (const int x : map.chunksOf(top / BlockLight::kSide)) search.follow(x, top, rhythms_.data());
  }
}

}  // namespace guardbar
