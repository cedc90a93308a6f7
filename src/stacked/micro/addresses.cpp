#include "stacked/micro/addresses.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "numeric/regression.hpp"
#include "numeric/tiny.hpp"

namespace guardbar::pdf417 {
namespace {

/// The widths of each address's three bars and three spaces, a hexadecimal digit each: at the sides, and in
/// the middle. Each differs from the last by one edge.
constexpr std::uint32_t kWidths[2][kAddresses] = {
    {0x221311, 0x311311, 0x312211, 0x222211, 0x213211, 0x214111, 0x223111, 0x313111, 0x322111,
     0x412111, 0x421111, 0x331111, 0x241111, 0x232111, 0x231211, 0x321211, 0x411211, 0x411121,
     0x411112, 0x321112, 0x312112, 0x311212, 0x311221, 0x311131, 0x311122, 0x311113, 0x221113,
     0x221122, 0x221131, 0x221221, 0x222121, 0x312121, 0x321121, 0x231121, 0x231112, 0x222112,
     0x213112, 0x212212, 0x212221, 0x212131, 0x212122, 0x212113, 0x211213, 0x211123, 0x211132,
     0x211141, 0x211231, 0x211222, 0x211312, 0x211321, 0x211411, 0x212311},
    {0x112231, 0x121231, 0x122131, 0x131131, 0x131221, 0x132121, 0x141121, 0x141211, 0x142111,
     0x133111, 0x132211, 0x131311, 0x122311, 0x123211, 0x124111, 0x115111, 0x114211, 0x114121,
     0x123121, 0x123112, 0x122212, 0x122221, 0x121321, 0x121411, 0x112411, 0x113311, 0x113221,
     0x113212, 0x113122, 0x122122, 0x131122, 0x131113, 0x122113, 0x113113, 0x112213, 0x112222,
     0x112312, 0x112321, 0x111421, 0x111331, 0x111322, 0x111232, 0x111223, 0x111133, 0x111124,
     0x111214, 0x112114, 0x121114, 0x121123, 0x121132, 0x112132, 0x112141}};

/// Modules between the crossings of a column. Perspective can make a row as low as one.
constexpr float kLineSpacing = 0.6F;
/// A column ends where its crossings are less like any address, or keep less of the first one's contrast.
constexpr float kLeastLikeness = 0.68F;
constexpr float kLeastContrastShare = 0.45F;
/// The share of its last error by which the way of each end is corrected.
constexpr float kTurnGain = 0.25F;
/// No row is this many lines high. An address lasts while it is this near to the likest.
constexpr int kMostLinesOfRow = 16;
constexpr float kAsLike = 0.025F;
constexpr int kFewestLines = 6;
constexpr float kWorkPerMatch = 1.3F;
constexpr float kWorkToNumberLine = 0.2F;

/// Each sample becomes half itself and a quarter of each neighbour. The ends stay.
void soften(std::span<float> samples) {
  float before = samples[0];
  for (std::size_t i = 1; i + 1 < samples.size(); ++i) {
    const float own = samples[i];
    samples[i] = (before + 2 * own + samples[i + 1]) / 4;
    before = own;
  }
}

/// Modules from the gap before `sample` to the steepest rise near it.
float riseNear(const float* sample) {
  const auto rise = [sample](int at) { return sample[at] - sample[at - 1]; };
  int best = 0;
  for (const int at : {-1, 1}) best = rise(at) > rise(best) ? at : best;
  const float bend = std::max(2 * rise(best) - rise(best - 1) - rise(best + 1), kTiny);
  return (static_cast<float>(best) +
          std::clamp((rise(best + 1) - rise(best - 1)) / (2 * bend), -1.0F, 1.0F)) /
         2;
}

/// The shorter way round the cycle.
int stepsBetween(int from, int to) {
  return (to - from + kAddresses + kAddresses / 2) % kAddresses - kAddresses / 2;
}

int likest(const Likenesses& likenesses) {
  return static_cast<int>(std::max_element(likenesses.begin(), likenesses.end()) - likenesses.begin());
}

}  // namespace

AddressPictures::AddressPictures() {
  for (int i = 0; i < 2 * kAddresses; ++i) {
    // A space comes before an address, and a bar after it.
    Picture& picture = pictures_[i / kAddresses][i % kAddresses];
    const std::uint32_t widths = kWidths[i / kAddresses][i % kAddresses] << 4 | 1;
    float* sample = picture.data() + 2;
    for (int element = 0; element < 7; ++element)
      sample = std::fill_n(sample, 2 * (widths >> 4 * (6 - element) & 0xF), element % 2 == 0 ? 1 : 0);
    picture.back() = 0.7F;  // The bar may end there.
    soften(picture);
    soften(picture);
    normalise(picture);
  }
}

float AddressPictures::normalise(Picture& picture) {
  float mean = 0;
  for (const float sample : picture) mean += sample / kSamples;
  for (float& sample : picture) sample -= mean;
  const float length = std::sqrt(simd::dot(picture.data(), picture.data(), kSamples));
  for (float& sample : picture) sample /= length + kTiny;
  return length;
}

float AddressPictures::match(const Scene& scene, Crossing& crossing, Likenesses& likenesses) const {
  scene.work.spend(kWorkPerMatch);
  constexpr int kMargin = 4;
  std::array<float, kSamples + 2 * kMargin> line;
  const auto sample = [&] {
    const Point step = crossing.module() * 0.5F;
    scene.sample(crossing.left - step * (kMargin + 1.5F), step, line.size(), 2 * lengthOf(step), line.data());
    soften(line);
  };
  sample();
  const Point module = crossing.module();
  crossing.left = crossing.left + module * riseNear(&line[kMargin + 2]);
  crossing.right = crossing.right + module * riseNear(&line[kMargin + kSamples - 2]);
  sample();
  Picture picture;
  std::copy_n(&line[kMargin], kSamples, picture.begin());
  const float contrast = normalise(picture);
  for (int address = 0; address < kAddresses; ++address)
    likenesses[address] =
        simd::dot(picture.data(), pictures_[crossing.isMiddle ? 1 : 0][address].data(), kSamples);
  return contrast;
}

bool AddressColumn::trace(const Scene& scene, const AddressPictures& pictures, Crossing crossing,
                          Point normal, float limit) {
  lines_.resize(1);
  lines_[0].crossing = crossing;
  contrast_ = pictures.match(scene, lines_[0].crossing, lines_[0].likenesses);
  if (!follow(scene, pictures, -1, normal, limit)) return false;
  std::reverse(lines_.begin(), lines_.end());
  if (!follow(scene, pictures, 1, normal, limit)) return false;
  scene.work.spend(kWorkToNumberLine * static_cast<float>(lines_.size()));
  return lines_.size() >= kFewestLines;
}

/// Adds lines after the last. Each end keeps its own way, since perspective makes bars converge.
bool AddressColumn::follow(const Scene& scene, const AddressPictures& pictures, float way, Point normal,
                           float limit) {
  Crossing crossing = lines_.back().crossing;
  Point leftDrift;
  Point rightDrift;
  int address = 0;
  int lasted = 0;
  for (int misses = 0; misses < 2 && !lines_.full();) {
    const Point step = turned(crossing.module()) * (way * kLineSpacing);
    const Crossing expected{crossing.left + step + leftDrift, crossing.right + step + rightDrift,
                            crossing.isMiddle};
    if (dot(expected.left, normal) > limit) break;
    Line line{expected, {}, 0};
    const float contrast = pictures.match(scene, line.crossing, line.likenesses);
    const int best = likest(line.likenesses);
    if (line.likenesses[best] < kLeastLikeness || contrast < kLeastContrastShare * contrast_) {
      crossing = expected;
      ++misses;
      continue;
    }
    misses = 0;
    const Point leftError = line.crossing.left - expected.left;
    const Point rightError = line.crossing.right - expected.right;
    // Much of an error is noise, or the pull of a blurred neighbour.
    crossing = line.crossing = {expected.left + leftError * 0.6F, expected.right + rightError * 0.6F,
                                crossing.isMiddle};
    leftDrift = leftDrift + (leftError * 0.6F + rightError * 0.4F) * kTurnGain;
    rightDrift = rightDrift + (leftError * 0.4F + rightError * 0.6F) * kTurnGain;
    if (line.likenesses[address] < line.likenesses[best] - kAsLike) address = best, lasted = 0;
    if (++lasted > kMostLinesOfRow) return false;
    lines_.push(line);
  }
  return true;
}

/// From each line to the next the address stays or moves on by one. This finds the best such path (Viterbi's
/// algorithm).
float AddressColumn::number(int sign) {
  sign_ = sign;
  std::array<std::uint64_t, kMostLines> hasMoved{};
  Likenesses totals{};
  const auto before = [sign](int address) { return (address + kAddresses - sign) % kAddresses; };
  for (int i = 0; i < lines_.size(); ++i) {
    const Likenesses last = totals;
    for (int address = 0; address < kAddresses; ++address) {
      if (last[before(address)] > last[address]) hasMoved[i] |= std::uint64_t{1} << address;
      totals[address] = std::max(last[before(address)], last[address]) + lines_[i].likenesses[address];
    }
  }
  int address = likest(totals);
  const float total = totals[address];
  for (int i = lines_.size() - 1; i >= 0; --i) {
    lines_[i].address = address;
    if ((hasMoved[i] >> address & 1) != 0) address = before(address);
  }
  return total;
}

int AddressColumn::rowsOff(int firstAddress, int rows) const {
  const int top = (sign_ > 0 ? lines_[0] : lines_.back()).address;
  const int bottom = (sign_ > 0 ? lines_.back() : lines_[0]).address;
  return std::abs(stepsBetween(firstAddress, top)) +
         std::abs(stepsBetween((firstAddress + rows - 1) % kAddresses, bottom));
}

std::array<Point, 2> AddressColumn::ends() const {
  const auto middleOf = [](const Line& line) { return (line.crossing.left + line.crossing.right) * 0.5F; };
  return {middleOf(lines_[0]), middleOf(lines_.back())};
}

/// Fits the number of a row's middle line as a parabola in the row's.
bool AddressColumn::place(int firstAddress, std::span<Crossing> rows) const {
  const auto count = static_cast<int>(rows.size());
  const auto termsOf = [count](int row) {
    const float x = static_cast<float>(2 * row + 1 - count) / static_cast<float>(count);
    return std::array{1.0F, x, x * x};
  };
  Regression fit;
  fit.reset(3);
  // A few rows say little about perspective.
  fit.pull(2, 0, 100 / square(static_cast<float>(count)));
  for (int i = 0; i < lines_.size(); ++i) {
    const int row = (lines_[i].address + kAddresses - firstAddress) % kAddresses;
    if (row < count) fit.add(termsOf(row), static_cast<float>(i));
  }
  if (!fit.solve()) return false;
  constexpr int kReach = 2;
  for (int row = 0; row < count; ++row) {
    const auto terms = termsOf(row);
    const float line =
        std::clamp(fit[0] + fit[1] * terms[1] + fit[2] * terms[2], -1.0F * kMostLines, 2.0F * kMostLines);
    const int first = std::clamp(nearestInt(line) - kReach, 0, lines_.size() - 1 - 2 * kReach);
    const Crossing& from = lines_[first].crossing;
    const Crossing& to = lines_[first + 2 * kReach].crossing;
    const float share = (line - static_cast<float>(first)) / (2 * kReach);
    rows[row] = {from.left + (to.left - from.left) * share, from.right + (to.right - from.right) * share};
  }
  return true;
}

}  // namespace guardbar::pdf417
