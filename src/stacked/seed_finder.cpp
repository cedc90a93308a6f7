#include "stacked/seed_finder.hpp"

#include <algorithm>
#include <bit>

#include "base/simd.hpp"

namespace guardbar::pdf417 {
namespace {

using namespace simd;

/// Pixels of a level between scan lines. Closer lines find lower symbols, and cost more.
constexpr int kSpacing = 8;
/// A generated symbol may be too low to have a direction in the survey, or to meet those lines. So rows and
/// columns are also scanned across low runs of crisp cells, and closer together.
constexpr int kHalfSpacing = kSpacing / 2;
/// The bits of a cell for the first way.
constexpr int kAcrossBars = 1;
constexpr int kAcrossCrisp = 1 << 4;
/// The steps of a line along a row, a column and the two diagonals, and those directions with their angles
/// doubled.
constexpr std::array<std::array<int, 2>, 4> kWays{{{1, 0}, {0, 1}, {1, 1}, {-1, 1}}};
constexpr std::array<Point, 4> kDoubledWays{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
/// A line is scanned across the cells that have this score, and whose gradient lies within 33 degrees of it.
constexpr int kLeastScore = 24;
constexpr float kLeastDoubledCosine = 0.4F;

/// Samples before and after a line. At the border they are white, for a picture cropped flush to its symbol.
constexpr int kMargin = 4;
constexpr int kPadding = 32;
/// Gray levels over two pixels. Lower finds fainter symbols, and spends more on noise.
constexpr int kLeastRise = 11;
/// Samples across a guard's wide bar. A wider one is found on the next level.
constexpr float kNarrowestBar = 4.6F;
constexpr float kWidestBar = 19;
/// An edge this many times weaker than the bar's own is a flaw in the bar.
constexpr int kFlawRatio = 3;
/// Blur leaves the space of 3 modules at least this share of the contrast at the bar's outer edge.
constexpr float kShareOfSpace = 0.55F;
/// The mean ink of a narrow bar and its space, in heavy, true and thin print.
constexpr std::array<float, 3> kNarrowInks{0.78F, 0.5F, 0.22F};
/// Print counts as heavy or thin when they have less or more than these shares of the wide space's light.
constexpr float kHeavyPrint = 0.3F;
constexpr float kThinPrint = 0.75F;
/// Such print says less, since its narrow bars or spaces are gone.
constexpr float kHandicapOfPoorPrint = 0.06F;
/// Symbols are seldom light on dark.
constexpr float kHandicapOfInverted = 0.04F;

/// How well the gradients along a guard must agree in direction, from 0 to 1.
constexpr float kLeastCoherence = 0.55F;
/// The cosine of the widest angle between the line and the normal of the bars.
constexpr float kLeastCosine = 0.68F;

/// The edge that ends a guard's wide space lies `modules` from its first edge, and between `least` and `most`
/// times as far as the end of its wide bar. The range allows for ink spread.
struct Landmark {
  Side side;
  float modules;
  float least;
  float most;
  float narrowBars;  ///< Modules to a border between a narrow bar and a narrow space.
};
constexpr std::array<Landmark, 2> kLandmarks{
    {{Side::Start, 17, 1.7F, 2.65F, 12}, {Side::Stop, 12, 1.4F, 2.1F, 14}}};

/// In heavy print the narrow bars join the wide one.
constexpr float kLeastHeavyRatio = 1.08F;

constexpr int kPairsInUse = kModules + 1;

constexpr float kWorkPerPixel = 0.001F;
constexpr float kWorkPerEdge = 0.015F;
constexpr float kWorkPerLikeness = 0.1F;

}  // namespace

SeedFinder::SeedFinder() {
  for (std::size_t index = 0; index < inks_.size(); ++index) {
    Pairs& inks = inks_[index];
    const Pattern pattern = guardPatternOf(static_cast<Side>(index / kNarrowInks.size()));
    float mean = 0;
    for (int i = 0; i < kPairsInUse; ++i) {
      const bool isDark = isInk(pattern, i);
      inks[i] = isDark != isInk(pattern, i - 1) ? kNarrowInks[index % kNarrowInks.size()] : isDark ? 1 : 0;
      mean += inks[i] / kPairsInUse;
    }
    for (int i = 0; i < kPairsInUse; ++i) inks[i] -= mean;
    const float length = std::sqrt(simd::dot(inks.data(), inks.data(), kPairs));
    for (float& ink : inks) ink /= length;
  }
}

void SeedFinder::scan(Board& board, int level, List<Seed>& seeds, Work& work) {
  image_ = board.pyramid().level(level);
  const int width = image_.width;
  const int height = image_.height;
  const int longest = std::max(width, height) + kMargin + kPadding;
  gradients_ = board.survey.gradients(level, work);
  if (gradients_ == nullptr ||
      !work.require(line_.reserve(longest) && edges_.reserve(longest) &&
                    ways_.reserve(static_cast<std::size_t>(gradients_->width()) * gradients_->height())))
    return;
  markWays(board, level, work);
  scale_ = static_cast<float>(1 << level);
  widestBar_ = level + 1 < board.pyramid().levels() ? kWidestBar : static_cast<float>(longest);
  seeds_ = &seeds;
  hasMemory_ = true;
  spent_ = 0;
  mostWork_ = work.left();

  // The lines move from frame to frame, so that a low symbol cannot stay between them.
  const int offset = (kSpacing / 2 + static_cast<int>(board.phase * kSpacing)) % kSpacing;
  for (int y = offset % kHalfSpacing; y < height; y += kHalfSpacing)
    scanLine(0, y % kSpacing == offset ? kAcrossBars | kAcrossCrisp : kAcrossCrisp, 0, y, width);
  for (int x = offset % kHalfSpacing; x < width; x += kHalfSpacing)
    scanLine(1, x % kSpacing == offset ? kAcrossBars | kAcrossCrisp : kAcrossCrisp, x, 0, height);
  // Diagonals that begin 3/2 as far apart lie about as close to each other as the rows.
  for (int start = offset - height; start < width; start += 3 * kSpacing / 2) {
    const int x = std::max(start, 0);
    const int y = x - start;
    scanLine(2, kAcrossBars, x, y, std::min(width - x, height - y));
    scanLine(3, kAcrossBars, width - 1 - x, y, std::min(width - x, height - y));
  }
  work.spend(spent_);
  work.require(hasMemory_);
}

void SeedFinder::markWays(Board& board, int level, Work& work) {
  const GradientMap& map = *gradients_;
  const Cells cells{ways_.data(), map.width(), map.height(), map.width()};
  std::int16_t* ways = cells.values;
  for (int y = 0; y < cells.rows; ++y) {
    for (int x = 0; x < cells.columns; ++x, ++ways) {
      *ways = 0;
      const int cell = map.cellAt(x, y);
      int marks = 0;
      if (level == 0) {
        // Nothing crisp lies two cells to one side, or to the other.
        const auto isLow = [&](bool inRows, int at, int count, int step) {
          return map.isCrisp(cell, inRows) && !(at >= 2 && map.isCrisp(cell - 2 * step, inRows)) &&
                 !(at + 2 < count && map.isCrisp(cell + 2 * step, inRows));
        };
        if (isLow(true, y, cells.rows, map.stride())) marks |= kAcrossCrisp;
        if (isLow(false, x, cells.columns, 1)) marks |= kAcrossCrisp << 1;
      }
      if (map.scores()[cell] >= kLeastScore) {
        const Point direction = unit(map.doubledGradient(cell));
        for (int way = 0; way < 4; ++way)
          marks |= dot(direction, kDoubledWays[way]) > kLeastDoubledCosine ? kAcrossBars << way : 0;
      }
      if (marks != 0 && !board.codes.covers(map.centreOf(cell) * static_cast<float>(1 << level)))
        *ways = static_cast<std::int16_t>(marks);
    }
  }
  board.survey.keepWanted(level, cells, work);
}

/// Scans the stretches of a line that cross bars, with a cell more at each end.
void SeedFinder::scanLine(int way, int marks, int x, int y, int count) {
  dx_ = kWays[way][0], dy_ = kWays[way][1];
  const int columns = gradients_->width();
  const auto crossesBars = [&](int at) {
    const auto cellOf = [](int pixel) { return static_cast<unsigned>(pixel) / kCellSize; };
    return at < count && (ways_[cellOf(y + at * dy_) * columns + cellOf(x + at * dx_)] >> way & marks) != 0;
  };
  for (int at = 0; at < count && spent_ < mostWork_; at += kCellSize) {
    if (!crossesBars(at)) continue;
    const int first = std::max(at - kCellSize, 0);
    while (crossesBars(at + kCellSize) || crossesBars(at + 2 * kCellSize)) at += kCellSize;
    const int end = std::min(at + 2 * kCellSize, count);
    scanStretch(x + first * dx_, y + first * dy_, end - first, first == 0, end == count);
  }
}

void SeedFinder::scanStretch(int x, int y, int count, bool isAtStart, bool isAtEnd) {
  if (count < kModules) return;
  x_ = x, y_ = y, count_ = count;
  std::uint8_t* line = line_.data() + kMargin;
  const std::uint8_t* first = image_.row(y) + x;
  const std::ptrdiff_t step = static_cast<std::ptrdiff_t>(dy_) * image_.stride + dx_;
  if (step == 1) {
    std::memcpy(line, first, count);
  } else {
#pragma GCC unroll 8
    for (int i = 0; i < count; ++i) line[i] = first[i * step];
  }
  std::memset(line - kMargin, isAtStart ? UINT8_MAX : line[0], kMargin);
  std::memset(line + count, isAtEnd ? UINT8_MAX : line[count - 1], kPadding);
  findEdges();
  findBars();
  spent_ += kWorkPerPixel * static_cast<float>(count) + kWorkPerEdge * static_cast<float>(edgeCount_);
}

/// Edges lie at the peaks of the central difference. Eight samples are tested at a time.
void SeedFinder::findEdges() {
  using Bytes = std::uint8_t __attribute__((vector_size(8)));
  const std::uint8_t* line = line_.data() + kMargin;
  const auto wide = [](const std::uint8_t* at) { return __builtin_convertvector(loadAs<Bytes>(at), I16); };
  edgeCount_ = 0;
  for (int first = -1; first <= count_; first += 8) {
    const std::uint8_t* at = line + first;
    const I16 before = wide(at) - wide(at - 2);
    const I16 rise = wide(at + 1) - wide(at - 1);
    const I16 after = wide(at + 2) - wide(at);
    const I16 isPeak = ((rise >= kLeastRise) & (rise >= before) & (rise > after)) |
                       ((rise <= -kLeastRise) & (rise <= before) & (rise < after));
    const U8 flags = narrow(isPeak & 1, I16{});
    for (auto peaks = loadAs<std::uint64_t>(&flags); peaks != 0; peaks &= peaks - 1) {
      const int lane = std::countr_zero(peaks) / 8;
      const std::uint8_t* peak = at + lane;
      const int height = peak[1] - peak[-1];
      const int left = height - (peak[0] - peak[-2]);
      const int right = height - (peak[2] - peak[0]);
      const float vertex = static_cast<float>(left - right) / static_cast<float>(2 * (left + right));
      edges_[edgeCount_++] = {static_cast<float>(first + lane) + vertex, height};
    }
  }
}

/// A bar lies between two opposite edges with none but much weaker ones between them.
void SeedFinder::findBars() {
  int opening = 0;
  for (int i = 1; i < edgeCount_; ++i) {
    const Edge& first = edges_[opening];
    const float width = edges_[i].position - first.position;
    if (width <= widestBar_) {
      if (kFlawRatio * std::abs(edges_[i].rise) < std::abs(first.rise)) continue;
      if (width >= kNarrowestBar && edges_[i].rise * first.rise < 0) {
        const int polarity = first.rise < 0 ? 1 : -1;
        tryBar(opening, i, polarity);
        tryBar(i, opening, polarity);
      }
    }
    opening = i;
  }
}

float SeedFinder::grayAt(float position) const {
  const float inside = std::clamp(position + kMargin, 0.0F, static_cast<float>(count_ + kMargin));
  const int index = static_cast<int>(inside);
  const auto left = static_cast<float>(line_[index]);
  return left + (static_cast<float>(line_[index + 1]) - left) * (inside - static_cast<float>(index));
}

/// Takes the bar between two edges for a guard's wide bar, with the rest of the guard past `inner`.
/// `polarity` is 1 for a dark bar and -1 for a light one.
void SeedFinder::tryBar(int outer, int inner, int polarity) {
  const int direction = inner > outer ? 1 : -1;
  const float origin = edges_[outer].position;
  const float bar = edges_[inner].position - origin;
  const auto sign = static_cast<float>(polarity);
  const float ink = grayAt(origin + bar / 2);
  const float leastSpace = kShareOfSpace * static_cast<float>(std::abs(edges_[outer].rise));
  Seed best{.isInverted = polarity < 0, .likeness = kPossibleSeed};
  float bestModule = 0;
  for (int i = inner + direction; i >= 0 && i < edgeCount_; i += direction) {
    const float distance = edges_[i].position - origin;
    const float ratio = distance / bar;
    if (ratio > kLandmarks[0].most) break;
    if (polarity * direction * edges_[i].rise > 0) continue;
    for (const Landmark& landmark : kLandmarks) {
      if (ratio > landmark.most) continue;
      const float module = distance / landmark.modules;
      const float space = sign * (grayAt(edges_[i].position - 1.5F * module) - ink);
      if (space < leastSpace) continue;
      const float middle = origin + landmark.narrowBars * module;
      const float mixed = sign * ((grayAt(middle - module / 2) + grayAt(middle + module / 2)) / 2 - ink);
      const int print = mixed < kHeavyPrint * space ? 0 : mixed > kThinPrint * space ? 2 : 1;
      const float handicap =
          (polarity < 0 ? kHandicapOfInverted : 0) + (print == 1 ? 0 : kHandicapOfPoorPrint);
      if (1 - handicap <= best.likeness) continue;
      if (ratio < (print == 0 ? kLeastHeavyRatio : landmark.least)) continue;
      spent_ += kWorkPerLikeness;
      const float likeness =
          -sign * likenessTo(inks_[static_cast<int>(landmark.side) * kNarrowInks.size() + print], origin,
                             module) -
          handicap;
      if (likeness <= best.likeness) continue;
      best.likeness = likeness;
      best.side = landmark.side;
      best.spread = kNarrowInks[print] - kNarrowInks[1];
      bestModule = module;
    }
  }

  if (bestModule != 0) plant(best, origin, bestModule);
}

/// The correlation of gray with ink, over sums of two neighbouring modules. In those, narrow bars and spaces
/// look the same whether they are sharp or blurred.
float SeedFinder::likenessTo(const Pairs& inks, float origin, float module) const {
  std::array<float, kPairs + 4> grays;
  const std::uint8_t* line = line_.data();
  F32 positions = origin + kMargin + module * (kLaneIndex - 0.5F);
  for (int i = 0; i < kPairs; i += 4, positions += 4 * module) {
    const F32 inside = clamp(positions, 0, static_cast<float>(count_ + kMargin));
    const I32 index = round(inside - 0.5F);
    const auto pairAt = [line](int at) { return int{loadAs<std::uint16_t>(line + std::max(at, 0))}; };
    const I32 pairs{pairAt(index[0]), pairAt(index[1]), pairAt(index[2]), pairAt(index[3])};
    const F32 left = toFloat(pairs & UINT8_MAX);
    store(&grays[i], left + (toFloat(pairs >> 8) - left) * (inside - toFloat(index)));
  }
  store(&grays[kPairs], F32{});
  F32 sums{}, squares{}, products{};
  for (int i = 0; i < kPairs; i += 4) {
    const F32 pair =
        kLaneIndex + static_cast<float>(i) < kPairsInUse ? load(&grays[i]) + load(&grays[i + 1]) : F32{};
    sums += pair;
    squares += pair * pair;
    products += pair * load(&inks[i]);
  }
  return sum(products) / std::sqrt(std::max(sum(squares) - square(sum(sums)) / kPairsInUse, 1.0F));
}

/// Turns a crossing square to its bars, whose direction comes from the structure tensor along it.
void SeedFinder::plant(Seed seed, float origin, float module) {
  const float end = origin + kModules * module;
  Point doubled;
  float energy = 0;
  for (int i = nearestInt(std::min(origin, end)) - 1; i <= nearestInt(std::max(origin, end)) + 1; ++i) {
    const int x = x_ + i * dx_;
    const int y = y_ + i * dy_;
    if (x < 1 || y < 1 || x + 1 >= image_.width || y + 1 >= image_.height) continue;
    // Scharr's weights, whose direction is true even for narrow bars.
    const auto slope = [pixel = image_.row(y) + x](int along, int across) {
      const auto rise = [&](int offset) { return pixel[offset + along] - pixel[offset - along]; };
      return static_cast<float>(3 * (rise(-across) + rise(across)) + 10 * rise(0));
    };
    const Point gradient{slope(1, image_.stride), slope(image_.stride, 1)};
    doubled = doubled + Point{square(gradient.x) - square(gradient.y), 2 * gradient.x * gradient.y};
    energy += dot(gradient, gradient);
  }
  spent_ += 2 * kWorkPerLikeness;
  if (lengthOf(doubled) <= kLeastCoherence * energy) return;

  const Point step{static_cast<float>(dx_), static_cast<float>(dy_)};
  const Point normal = halfAngle(doubled);
  if (std::abs(dot(normal, unit(step))) < kLeastCosine) return;
  const Point first{static_cast<float>(x_) + 0.5F, static_cast<float>(y_) + 0.5F};
  const Point middle = (first + step * ((origin + end) / 2)) * scale_;
  const Point half = normal * (dot(normal, step) * (end - origin) / 2 * scale_);
  seed.left = middle - half;
  seed.right = middle + half;
  hasMemory_ = seeds_->push(seed) && hasMemory_;
}

}  // namespace guardbar::pdf417
