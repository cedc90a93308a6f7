#include "grid/maxi_code/maxi_reader.hpp"

#include <algorithm>

#include "family/inspected_symbol.hpp"
#include "grid/maxi_code/maxi_message.hpp"
#include "grid/maxi_code/maxi_rings.hpp"
#include "numeric/tiny.hpp"

namespace guardbar::maxi {
namespace {

/// In modules. The lattice is fitted near the bullseye, and then outward, so that no cell starts more than a
/// fraction of a module from its place.
constexpr float kWhole = 24;
constexpr float kRadiusOfOrientation = 9.5F;
constexpr std::array kSharpRadii{8.5F, 8.5F, kRadiusOfOrientation, 12.0F, 15.0F, 18.0F, kWhole, kWhole};
constexpr std::array kBlurredRadii{
    8.0F, 8.0F, 8.5F, kRadiusOfOrientation, 11.0F, 12.5F, 14.0F, 16.0F, 18.0F, 20.0F, kWhole, kWhole, kWhole};
/// In radians: the orientation cells leave the angle this unsure.
constexpr std::array kTurns{0.0F, 0.06F, -0.06F, 0.13F, -0.13F};
/// The cells that lie up to this much farther are read too, as neighbours.
constexpr float kRim = 1.5F;
/// The orientation cells must on average be this far on their own side of the threshold.
constexpr float kLeastAgreement = 0.55F;
/// An orientation is not tried when its contrast is under this share of the best one's.
constexpr float kLeastShareOfBest = 0.6F;

/// How much of each neighbour blur adds to a cell, beside its own 1. A blur of half a module gives about
/// 0.25.
constexpr float kSharpLeak = 0.08F;
constexpr float kFirstLeak = 0.24F;
constexpr float kMostLeak = 0.32F;
constexpr int kSweeps = 5;
constexpr int kThresholdRounds = 2;
/// How fast a bit's doubt falls, from the threshold to the mean of its colour.
constexpr float kDoubtDecay = 6;
constexpr float kMostDoubt = 0.9F;
/// As the other grids need.
constexpr float kSafeBits = 30;
/// No check spans the blocks, so a patch of another symbol could give some blocks of each. It shows as plain
/// cells of both colours that the repairs overrule, where a stain has one colour.
constexpr float kPlainCell = 0.7F;
constexpr int kMostOverruled = 5;
/// Of a round, for each square module of its radius.
constexpr float kWorkPerArea = 0.8F;
constexpr float kRadiusOfCorners = 18;

}  // namespace

void Reader::read(Eye eye, Board& board, Work& work) {
  const Failure failure = tryOrientations(board.pyramid(), eye, work);
  const bool isOriented = failure != Failure::GuardPattern;
  const Quad corners =
      isOriented ? lattice_.corners() : Box::around(eye.centre, kColumns * eye.module() / 2).corners();
  int barcode = -1;
  if (failure == Failure::None) {
    barcode = board.report(barcodeOf(Format::MaxiCode, payload_, corners));
  } else if (board.isVideo) {
    const bool isCut = !Box::of(board.survey.picture()).grown(eye.module()).holds(corners);
    board.sight({corners, isOriented ? 1 : Sighting::kLikelyCode, {eye.module(), 0, isCut}});
  }
  if (board.inspection == nullptr || !isOriented) return;
  // A cell is drawn as a square, so the odd rows of the picture are half a module off.
  const auto pointAt = [this](Point cell) {
    return lattice_.inImage(centreOfCell(0, 0) + Point{cell.x - 0.25F, (cell.y - 0.5F) * kRowHeight});
  };
  inspectSymbol({Format::MaxiCode, corners, kColumns, kRows, codewords_, failure, barcode, eye.inverted},
                pointAt, board);
}

/// Each orientation is tried as it was found. Then those whose cells looked right start again from other
/// angles.
Failure Reader::tryOrientations(const Pyramid& pyramid, Eye& eye, Work& work) {
  Failure failure = Failure::GuardPattern;
  hasPrimary_ = false;
  const auto isUnread = [&] {
    return (failure == Failure::GuardPattern || failure == Failure::ErrorCorrection) && !work.exhausted();
  };
  FixedVector<Eye, 12> plausible;
  for (int reading = 0, readings = eye.inverted ? 2 : 1; reading < readings && isUnread() && !hasPrimary_;
       ++reading) {
    if (reading == 1) eye = withOneMoreRing(eye);
    const auto orientations = orientationsOf(pyramid, eye, work);
    for (const Eye& oriented : orientations) {
      if (!isUnread() || hasPrimary_ || oriented.quality < kLeastShareOfBest * orientations[0].quality) break;
      failure = readSharp(pyramid, oriented, work);
      if (isUnread()) failure = readBlurred(pyramid, oriented, work);
      if (hasPrimary_) plausible.clear();
      if (failure == Failure::ErrorCorrection) plausible.push(oriented);
    }
  }
  for (const Eye& oriented : plausible) {
    for (const float turn : kTurns) {
      if (isUnread()) failure = readSharp(pyramid, adjusted(pyramid, oriented, turn, work), work);
    }
  }
  return failure == Failure::GuardPattern && !plausible.empty() ? Failure::ErrorCorrection : failure;
}

Failure Reader::readSharp(const Pyramid& pyramid, const Eye& oriented, Work& work) {
  lattice_.start(oriented);
  for (const float radius : kSharpRadii) {
    work.spend(kWorkPerArea * square(std::min(radius, kRadiusOfCorners)));
    lattice_.followCells(pyramid, radius);
    if (radius != kRadiusOfOrientation) continue;
    judgeCells(pyramid, radius, kSharpLeak, work);
    if (!showsOrientation()) return Failure::GuardPattern;
  }
  judgeCells(pyramid, kWhole, kSharpLeak, work);
  return decode(work);
}

/// Each round reads the cells as they lie, and then moves the lattice to fit what was read.
Failure Reader::readBlurred(const Pyramid& pyramid, const Eye& oriented, Work& work) {
  lattice_.start(oriented);
  float leak = kFirstLeak;
  for (const float radius : kBlurredRadii) {
    judgeCells(pyramid, radius, leak, work);
    if (radius == kRadiusOfOrientation && !showsOrientation()) return Failure::GuardPattern;
    if (radius == kWhole) {
      if (const Failure failure = decode(work); failure != Failure::ErrorCorrection) return failure;
    }
    Cells values;
    for (int cell = 0; cell < kCells; ++cell) {
      const auto [paper, ink] = levels_[cell];
      values[cell] = ink == kHuge ? cells_[cell] : cells_[cell] > 0 ? ink : paper;
    }
    int index = 0;
    for (const Place place : kOrientationCells) {
      const int cell = cellAt(place.x, place.y);
      values[cell] = index++ < kDarkOrientationCells ? levels_[cell].y : levels_[cell].x;
    }
    leak = std::clamp(leak + lattice_.settle(values, leak, radius), kSharpLeak, kMostLeak);
  }
  return Failure::ErrorCorrection;
}

/// Under blur, the cells are solved a second time, within the levels of paper and ink that the first has
/// found.
void Reader::judgeCells(const Pyramid& pyramid, float radius, float leak, Work& work) {
  work.spend(kWorkPerArea * square(std::min(radius + kRim, kRadiusOfCorners)));
  lattice_.sample(pyramid, radius + 2 * kRim);
  levels_.fill({-kHuge, kHuge});
  for (int times = leak > kSharpLeak ? 2 : 1; times > 0; --times) {
    sharpen(leak, radius + kRim);
    threshold(radius + kRim);
  }
}

bool Reader::showsOrientation() const {
  float agreement = 0;
  int index = 0;
  for (const Place place : kOrientationCells) {
    const float cell = std::clamp(cells_[cellAt(place.x, place.y)], -1.0F, 1.0F);
    agreement += index++ < kDarkOrientationCells ? cell : -cell;
  }
  return agreement > kLeastAgreement * kOrientationCells.size();
}

/// Solves darkness = cell + leak * (the sum of its neighbours), by the sweeps of Gauss and Seidel. No
/// neighbour counts for more than its levels allow, which keeps the noise down.
void Reader::sharpen(float leak, float radius) {
  for (int cell = 0; cell < kCells; ++cell) cells_[cell] = lattice_.darkness(cell) / (1 + 6 * leak);
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (int y = 0; y < kRows; ++y) {
      for (int x = 0; x < kColumns; ++x) {
        if (!isWithin(centreOfCell(x, y), radius)) continue;
        float around = 0;
        for (const int other : neighboursOf(x, y))
          around += std::clamp(cells_[other], levels_[other].x, levels_[other].y);
        cells_[cellAt(x, y)] = lattice_.darkness(cellAt(x, y)) - leak * around;
      }
    }
  }
}

/// Sets each cell against the means of the dark cells and of the light cells near it, which are found in turn
/// with the colours.
void Reader::threshold(float radius) {
  // For each node, as x for the light cells and y for the dark ones.
  std::array<Point, kNodes> means{};
  for (int round = 0; round <= kThresholdRounds; ++round) {
    std::array<Point, kNodes> sums{};
    std::array<Point, kNodes> weights{};
    for (int y = 0; y < kRows; ++y) {
      for (int x = 0; x < kColumns; ++x) {
        if (!isWithin(centreOfCell(x, y), radius) || isWithin(centreOfCell(x, y), kBullseyeRadius + 0.2F))
          continue;
        const auto shares = sharesAt(centreOfCell(x, y));
        Point levels;
        for (const Share share : shares) levels = levels + means[share.node] * share.weight;
        float& cell = cells_[cellAt(x, y)];
        const float above = 2 * cell - levels.x - levels.y;
        const Point colour = round == 0 ? Point{1, 1} : above > 0 ? Point{0, 1} : Point{1, 0};
        for (const Share share : shares) {
          sums[share.node] = sums[share.node] + colour * (share.weight * cell);
          weights[share.node] = weights[share.node] + colour * share.weight;
        }
        if (round < kThresholdRounds) continue;
        cell = above / (std::abs(levels.y - levels.x) + kTiny);
        levels_[cellAt(x, y)] = {levels.x, std::max(levels.x, levels.y)};
      }
    }
    for (int node = 0; node < kNodes; ++node) {
      const Point sum = sums[node] + means[node] * kTiny;
      means[node] = {sum.x / (weights[node].x + kTiny), sum.y / (weights[node].y + kTiny)};
    }
  }
}

/// The primary message is one block. The rest are two, of the even codewords and of the odd ones.
Failure Reader::decode(Work& work) {
  codewords_ = {};
  InspectedCodeword* next = codewords_.data();
  std::array<float, kCodewords> doubts;
  std::array<std::uint8_t, kCodewords> data;
  int checkCount = kPrimaryCodewords - kPrimaryData;
  int dataCount = 0;
  std::array<int, 2> overruled{};
  for (int block = 0; block < 3; ++block) {
    const std::size_t length = block == 0 ? kPrimaryCodewords : (kCodewords - kPrimaryCodewords) / 2;
    const std::span codewords(next, length);
    next += length;
    const auto indexOf = [block](int position) { return block == 0 ? position : 2 * position + block - 1; };
    const auto cellOf = [&](int position, int bit) {
      const Place place =
          places_[kCodewordBits * (indexOf(position) + (block == 0 ? 0 : kPrimaryCodewords)) + bit];
      return cells_[cellAt(place.x, place.y)];
    };
    for (int position = 0; position < static_cast<int>(length); ++position) {
      float weakest = kHuge;
      for (int bit = 0; bit < kCodewordBits; ++bit) {
        const float cell = cellOf(position, bit);
        codewords[position].value = 2 * codewords[position].value + (cell > 0 ? 1 : 0);
        weakest = std::min(weakest, std::abs(cell));
      }
      doubts[position] = kMostDoubt * std::exp(-kDoubtDecay * weakest);
    }
    const std::optional<float> safety =
        corrector_.correct({kField64, 1, checkCount}, codewords, {doubts.data(), length}, work);
    // A blank patch is a sound block too, but no encoder fills one with zeros.
    const auto isZero = [](const InspectedCodeword& codeword) { return codeword.value == 0; };
    if (!safety || *safety < kSafeBits || std::all_of(codewords.begin(), codewords.end(), isZero))
      return Failure::ErrorCorrection;
    hasPrimary_ = true;
    for (int bit = 0; bit < kCodewordBits * static_cast<int>(length); ++bit) {
      const float cell = cellOf(bit / kCodewordBits, bit % kCodewordBits);
      const int isDark =
          codewords[bit / kCodewordBits].value >> (kCodewordBits - 1 - bit % kCodewordBits) & 1;
      if ((isDark != 0 ? -cell : cell) > kPlainCell) ++overruled[isDark];
    }
    if (std::min(overruled[0], overruled[1]) > kMostOverruled) return Failure::ErrorCorrection;
    for (int position = 0; position < static_cast<int>(length) - checkCount; ++position, ++dataCount)
      data[indexOf(position) + (block == 0 ? 0 : kPrimaryData)] = codewords[position].value;
    checkCount = modeOf(data[0]) == 5 ? 28 : 20;
  }
  return parseMessage({data.data(), static_cast<std::size_t>(dataCount)}, payload_) ? Failure::None
                                                                                    : Failure::Encoding;
}

}  // namespace guardbar::maxi
