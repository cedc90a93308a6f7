// The DX film edge code (US patent 4,965,628). Its clock track is a bar of 5 modules, single spaces and bars,
// and a bar of 3. Its data track has a bit for each module: 101010, 7 bits of the product, 0, 4 bits of the
// generation, in the longer form 7 bits of the half frame and 0, then an even parity bit, and 0101.
#include "stacked/film/film_edge.hpp"

#include <algorithm>
#include <bit>

#include "numeric/regression.hpp"
#include "numeric/tiny.hpp"

namespace guardbar::pdf417 {
namespace {

constexpr int kShortModules = 23;
constexpr int kLongModules = 31;
constexpr int kFirstBar = 5;
constexpr int kLastBar = 3;
/// In modules: how far a wide bar's width, and a single bar's and space's together, may be from their own.
constexpr float kBarTolerance = 1.3F;
constexpr float kPairTolerance = 0.6F;

/// A seed has this many pairs of a bar and a space, each within this share of the last.
constexpr int kLeastEvenPairs = 5;
constexpr float kEvenShare = 0.22F;
/// The lines through a seed: their slopes, and their offsets in modules.
constexpr std::array kSlopes{0.0F, 0.06F, -0.06F, 0.12F, -0.12F, 0.19F, -0.19F};
constexpr std::array kOffsets{0.0F, 0.8F, -0.8F};

/// The data track is looked for at this many distances on each side, this many modules apart.
constexpr int kDistances = 7;
constexpr float kDistanceStep = 0.6F;
/// As shares of the contrast: the mean error of the model, and how far any one bit may lean to its other
/// value.
constexpr float kMostError = 0.09F;
constexpr float kMostLean = 0.27F;
/// The share of the clock track that may show in the data track, beside a bit's own darkness.
constexpr float kMostLeak = 0.45F;
constexpr float kWorkPerTrack = 6;

/// Bit n is module n, counted from the last.
using Bits = std::uint32_t;

/// The middle of each module of the clock track, and a step of one module to its side.
struct Clock {
  int modules;
  std::array<Point, kLongModules> middles;
  Point aside;
};

struct Track {
  Bits bits = 0;
  float error = kHuge;
  float distance = 0;  ///< From the clock, in modules.
  float slant = 0;     ///< Modules by which its last end lies farther than its middle.
};

/// Follows perspective, as a parabola through the edges.
bool findClock(const ScanLine& line, int edge, int modules, Clock& clock) {
  const int singles = modules - kFirstBar - kLastBar;
  const int end = edge + singles + 2;
  if (end + 1 >= line.size()) return false;
  const float module = (line[end] - line[edge]) / static_cast<float>(modules);
  const auto isOff = [&](int from, int to, float width, float tolerance) {
    return std::abs((line[to] - line[from]) / module - width) > tolerance;
  };
  if (isOff(edge, edge + 1, kFirstBar, kBarTolerance) || isOff(end - 1, end, kLastBar, kBarTolerance))
    return false;
  Regression fit;
  fit.reset(3);
  const auto termsOf = [modules](float at) {
    const float x = 2 * at / static_cast<float>(modules) - 1;
    return std::array{1.0F, x, x * x};
  };
  for (int i = edge; i <= end; ++i) {
    if (i > edge && i + 2 < end && isOff(i, i + 2, 2, kPairTolerance)) return false;
    const int at = i == edge ? 0 : i == end ? modules : kFirstBar + i - edge - 1;
    fit.add(termsOf(static_cast<float>(at)), line[i]);
  }
  if (!fit.solve()) return false;
  clock.modules = modules;
  clock.aside = turned(line.direction()) * module;
  for (int i = 0; i < modules; ++i) {
    const auto terms = termsOf(static_cast<float>(i) + 0.5F);
    clock.middles[i] = line.at(fit[0] + fit[1] * terms[1] + fit[2] * terms[2]);
  }
  return true;
}

/// Reads a track whose distance from the clock goes from `first` to `last` modules. With b its bits and c
/// those of the clock, the darkness of module i is modelled as
///
///   paper + tilt * i + own * b_i + blur * (b_i-1 + b_i+1) + leak * c_i
Track readTrack(const Scene& scene, const Clock& clock, float first, float last) {
  scene.work.spend(kWorkPerTrack);
  const int count = clock.modules;
  const auto shareOf = [count](int i) { return static_cast<float>(i) / static_cast<float>(count - 1); };
  std::array<float, kLongModules> darkness{};
  for (int i = 0; i < count; ++i) {
    std::array<float, 4> across;
    const Point at = clock.middles[i] + clock.aside * (first + (last - first) * shareOf(i));
    scene.sample(at - clock.aside * 0.3F, clock.aside * 0.2F, 4, lengthOf(clock.aside), across.data());
    darkness[i] = across[0] + across[1] + across[2] + across[3];
  }
  // Half of the start and of the stop is ink.
  const float atStart = (darkness[1] + darkness[2] + darkness[3] + darkness[4]) / 4;
  const float atStop = (darkness[count - 3] + darkness[count - 2]) / 2;
  std::array<float, kLongModules + 2> padded{};
  float* const bits = &padded[1];
  for (int i = 0; i < count; ++i) bits[i] = darkness[i] > atStart + (atStop - atStart) * shareOf(i) ? 1 : 0;
  bits[0] = bits[count - 1] = 1;

  const auto termsOf = [&](int i) {
    const bool isClockBar = i < kFirstBar || i >= count - kLastBar || i % 2 == 0;
    return std::array{1.0F, shareOf(i), bits[i], bits[i - 1] + bits[i + 1], isClockBar ? 1.0F : 0.0F};
  };
  constexpr int kMostChanges = 4;
  for (int changes = 0; changes <= kMostChanges; ++changes) {
    Regression fit;
    fit.reset(5);
    for (int i = 0; i < count; ++i) fit.add(termsOf(i), darkness[i]);
    if (!fit.solve()) break;
    const float own = fit[2];
    const float blur = fit[3];
    if (own <= std::abs(blur) || std::abs(fit[4]) > kMostLeak * (own + 2 * blur)) break;
    std::array<float, kLongModules + 2> errors{};
    for (int i = 0; i < count; ++i) {
      errors[i + 1] = darkness[i];
      for (int term = 0; term < 5; ++term) errors[i + 1] -= fit[term] * termsOf(i)[term];
    }
    Track track{0, 0, (first + last) / 2, (last - first) / 2};
    int weakest = 0;
    float mostLean = 0;
    for (int i = 0; i < count; ++i) {
      track.bits = 2 * track.bits + static_cast<Bits>(bits[i]);
      track.error += square(errors[i + 1] / (own + 2 * blur)) / static_cast<float>(count);
      const float lean = (1 - 2 * bits[i]) * (own * errors[i + 1] + blur * (errors[i] + errors[i + 2])) /
                         (square(own) + 2 * square(blur));
      if (lean > mostLean) mostLean = lean, weakest = i;
    }
    if (mostLean < kMostLean) return track;
    bits[weakest] = 1 - bits[weakest];
  }
  return {};
}

bool hasFixedBits(Bits bits, int modules) {
  const Bits separators = 1U << (modules - 14) | (modules == kLongModules ? 1U << 5 : 0);
  return bits >> (modules - 6) == 0b101010 && (bits & 0xF) == 0b0101 && (bits & separators) == 0;
}

/// The edges of a line that strays from a long code's clock can be those of a short code's. So the wide bars
/// must be solid along the track that was read, and a blank must follow both tracks.
bool endsWithClock(const Scene& scene, const Clock& clock, const Track& track) {
  const Point along = turned(clock.aside) * -1;
  for (const int way : {-1, 1}) {
    const auto side = static_cast<float>(way);
    const Point end = clock.middles[way < 0 ? 0 : clock.modules - 1] + clock.aside * (side * track.slant);
    const Point data = clock.aside * track.distance;
    const auto grayAt = [&](Point at, float outward) {
      return scene.grayAt(at + along * (side * outward), lengthOf(along)) * (scene.isInverted ? -1 : 1);
    };
    // One module inward, the clock has ink and the data track has paper.
    const float ink = grayAt(end, -1);
    const float paper = std::max(grayAt(end, 1.2F), grayAt(end + data, -1));
    const float middle = (ink + paper) / 2;
    if (ink > std::min(grayAt(end, 0), grayAt(end, -2)) + (paper - ink) / 5 || grayAt(end, 1.2F) < middle ||
        grayAt(end + data, 1.2F) < middle)
      return false;
  }
  return true;
}

void appendNumber(Bits number, Content& content) {
  if (number >= 10) appendNumber(number / 10, content);
  content.text.push(static_cast<char>('0' + number % 10));
}

std::optional<Barcode> readAt(const Scene& scene, const ScanLine& line, int edge) {
  Clock clock;
  if (!findClock(line, edge, kLongModules, clock) && !findClock(line, edge, kShortModules, clock)) return {};
  const int modules = clock.modules;
  // The track is chosen without its parity, which stays an independent test.
  Track best;
  for (int step = -kDistances; step <= kDistances; ++step) {
    const float distance = kDistanceStep * static_cast<float>(step);
    for (const float slant : {0.0F, -kDistanceStep, kDistanceStep}) {
      const Track track =
          std::abs(step) > 1 ? readTrack(scene, clock, distance - slant, distance + slant) : Track{};
      if (track.error < best.error && hasFixedBits(track.bits, modules)) best = track;
    }
  }
  const Bits product = best.bits >> (modules - 13) & 0x7F;
  // The start and the stop have five bars.
  if (best.error > square(kMostError) || std::popcount(best.bits) % 2 == 0 || product == 0 ||
      !endsWithClock(scene, clock, best))
    return {};

  Barcode barcode{};
  barcode.format = Format::DxFilmEdge;
  barcode.symbologyIdentifier.append("]X0");
  appendNumber(product, barcode);
  barcode.text.push('-');
  appendNumber(best.bits >> (modules - 18) & 0xF, barcode);
  if (modules == kLongModules) {
    barcode.text.push('/');
    appendNumber(best.bits >> 7 & 0x3F, barcode);
    if ((best.bits >> 6 & 1) != 0) barcode.text.push('A');
  }
  // Each track is about this many modules high.
  constexpr float kTrackHeight = 2.5F;
  const Point middle = clock.aside * (best.distance / 2);
  const Point down = clock.aside * kTrackHeight;
  const Point half = turned(clock.aside) * 0.5F;
  const Point start = clock.middles[0] + half + middle;
  const Point end = clock.middles[modules - 1] - half + middle;
  barcode.corners = {start - down, end - down, end + down, start + down};
  return barcode;
}

}  // namespace

std::optional<ClockSeed> findEvenBars(const ScanLine& line) {
  std::optional<ClockSeed> seed;
  int most = kLeastEvenPairs - 1;
  for (int first = 1, edge = 2; edge + 3 < line.size(); ++edge) {
    const float pair = line[edge + 2] - line[edge];
    if (std::abs(pair - (line[edge + 1] - line[edge - 1])) > kEvenShare * pair) first = edge;
    if (edge - first + 1 <= most) continue;
    most = edge - first + 1;
    const float length = line[edge + 2] - line[first];
    seed = {line.at(line[first] + length / 2), line.direction() * (length / static_cast<float>(most + 1))};
  }
  return seed;
}

std::optional<Barcode> readFilmEdge(const Pyramid& pyramid, const ClockSeed& seed, ScanLine& line,
                                    Work& work) {
  const float module = lengthOf(seed.module);
  for (const float slope : kSlopes) {
    for (const float offset : kOffsets) {
      if (work.exhausted()) return {};
      line.scan({pyramid, work}, seed.centre + turned(seed.module) * offset,
                unit(seed.module + turned(seed.module) * slope), (kLongModules + 2) * module, module / 3);
      for (int way = 0; way < 4; ++way, line.reverse()) {
        const Scene scene{pyramid, work, way >= 2};
        for (int edge = line.firstIntoInk(scene.isInverted); edge < line.size() && line[edge] < 0;
             edge += 2) {
          if (std::optional<Barcode> code = readAt(scene, line, edge)) return code;
        }
      }
    }
  }
  return {};
}

}  // namespace guardbar::pdf417
