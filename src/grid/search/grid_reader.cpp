#include "grid/search/grid_reader.hpp"

#include <algorithm>
#include <limits>

#include "grid/fit/border_patch.hpp"

namespace guardbar {
namespace {

/// The agreement with the fixed patterns from which a grid is worth decoding, and worth bending.
constexpr float kAgreementToDecode = 0.5F;
constexpr float kAgreementToFollow = 0.2F;
/// From this one it is also looked at in the other ways, on the flat sheet and on the first bent one.
constexpr float kAgreementToLookAgain = 0.35F;
constexpr int kTurnsWithOtherLooks = 2;
/// What one way of following must reach for the next to be tried.
constexpr float kAgreementToFollowAgain = 0.45F;
constexpr float kLockToFollowAgain = 0.1F;
/// Agreement counts for less in a grid that is calmer than this, since a plain frame has a symbol's borders
/// too.
constexpr float kLeastBusyness = 0.62F;

/// What is reported. A decode with this safety needs nothing more: random modules give it once in a billion
/// tries.
constexpr float kSureBits = 30;
/// Small symbols have less even when they are whole, or repaired only as far as their standard allows. On the
/// fast path their fixed patterns must then be plain, and no codeword guessed.
constexpr float kAgreementOfPlainSymbol = 0.7F;
/// After a fit they must explain the picture: all but so many modules' worth of it, with a residual under
/// this share of what a picture of wrong modules alone would leave.
constexpr float kMostWrongModules = 1.5F;
constexpr float kMostResidual = 0.04F;
constexpr int kRoundsToConfirm = 3;
/// That spoils the fit if it fails, so further rounds first get their chance of a safer decode.
constexpr int kDecodesBeforeConfirming = 3;

/// The ways to follow a bent grid, in the order in which they are tried.
constexpr GridFollower::Suppleness kStiffest{8, 7};
constexpr std::array<GridFollower::Suppleness, 4> kBends{{{6, 4}, {4, 2.5F}, kStiffest, {4, 1.3F}}};

bool isSafeAsSampled(const GridAttempt& attempt, float safetyBits) {
  const auto& codewords = attempt.reading->codewords;
  const auto isGuessed = [](const InspectedCodeword& codeword) {
    return codeword.state == CodewordState::Erased;
  };
  return safetyBits >= kSureBits || (attempt.agreement > kAgreementOfPlainSymbol &&
                                     std::none_of(codewords.begin(), codewords.end(), isGuessed));
}

KnownModules knownOf(const GridModel& model) {
  return {model.known.data(), static_cast<std::size_t>(model.sheet.shape.modules())};
}

void forgetBlocks(const GridFormat& format, GridModel& model) {
  format.drawFixedPatterns(model.sheet.shape, knownOf(model));
  model.safetyBits = std::numeric_limits<float>::infinity();
}

/// How often neighbouring modules differ, against the half that do in a symbol. It is that of the third
/// busiest quarter, since a glint or a finger may blank one.
float busynessOf(const ModuleGrid& grid) {
  std::array<float, 4> quarters{};
  const auto [width, height] = std::pair{grid.shape.width, grid.shape.height};
  for (int y = 1; y < height; ++y) {
    for (int x = 1; x < width; ++x) {
      quarters[(2 * x > width ? 1 : 0) + (2 * y > height ? 2 : 0)] +=
          std::abs(grid.at(x, y) - grid.at(x - 1, y)) + std::abs(grid.at(x, y) - grid.at(x, y - 1));
    }
  }
  *std::min_element(quarters.begin(), quarters.end()) = kMaxModules;
  return 4 * *std::min_element(quarters.begin(), quarters.end()) /
         static_cast<float>((width - 1) * (height - 1));
}

float agreementOf(const ModuleGrid& grid, std::span<const Known> known) {
  std::array<float, 3> sums{};
  std::array<float, 3> counts{};
  for (std::size_t i = 0; i < known.size(); ++i) {
    sums[static_cast<int>(known[i])] += grid.ink[i];
    ++counts[static_cast<int>(known[i])];
  }
  return sums[1] / counts[1] - sums[0] / counts[0];
}

}  // namespace

bool GridReader::place(const Pose& pose, GridModel& model) {
  const int count = pose.shape.modules();
  if (!ink_.reserve(count) || !model.known.reserve(count) || !model.sheet.place(pose)) return false;
  model.doubtfulDecodes = 0;
  model.hasQuietZone = pose.format->hasQuietZone;
  forgetBlocks(*pose.format, model);
  return true;
}

/// Thresholds the sampled sheet, and decodes it if its fixed patterns show. Returns false if it gave no grid.
bool GridReader::readAs(Look look, const Pyramid& pyramid, const GridFormat& format, GridAttempt& attempt,
                        Work& work) {
  if (!thresholder_.measure(pyramid, sampled_.sheet, ink_.data(), work, look)) return false;
  if (attempt.reading != nullptr) forgetBlocks(format, sampled_);
  attempt.agreement = agreementOf(attempt.grid, attempt.known) *
                      std::min(square(busynessOf(attempt.grid) / kLeastBusyness), 1.0F);
  if (attempt.agreement > kAgreementToDecode) decode(format, sampled_, attempt, work);
  if (attempt.read() && !isSafeAsSampled(attempt, sampled_.safetyBits))
    attempt.failure = Failure::TooLittleEvidence;
  return true;
}

GridAttempt GridReader::sample(const Pyramid& pyramid, const Pose& pose, Work& work) {
  GridAttempt attempt;
  if (!place(pose, sampled_)) return attempt;
  attempt.sheet = &sampled_.sheet;
  attempt.known = knownOf(sampled_);
  attempt.grid = {pose.shape, {ink_.data(), attempt.known.size()}};
  attempt.method = Method::Edges;
  float best = -1;
  float flat = 0;
  for (int turn = 0; turn <= static_cast<int>(kBends.size()); ++turn) {
    // A lone eye places the far corners poorly, even where they read, so its grid is followed first.
    const int bend = pose.mayBeBent && turn < 2 ? -turn : turn - 1;
    if (bend >= 0) {
      attempt.lock =
          std::max(attempt.lock, follower_.follow(pyramid, {pose.anchors.begin(), pose.anchors.end()},
                                                  kBends[bend], sampled_.sheet, work));
    } else if (!sampled_.sheet.place(pose)) {
      return {};
    } else if (pose.isTraced) {
      spanBorders({pose.anchors.begin(), pose.anchors.end()}, sampled_.sheet);
    }
    if (!readAs(Look::Plain, pyramid, *pose.format, attempt, work)) return {};
    const float agreement = attempt.agreement;
    for (const Look look : {Look::Levelled, Look::Centres}) {
      if (turn < kTurnsWithOtherLooks && !attempt.read() && !pose.isBlurred &&
          agreement > kAgreementToLookAgain)
        readAs(look, pyramid, *pose.format, attempt, work);
    }
    if (!attempt.read()) attempt.agreement = agreement;
    if (bend < 0) {
      flat = attempt.agreement;
    } else if (attempt.agreement > best) {
      attempt.bend = bend;
      best = attempt.agreement;
    }
    const bool goesOn = turn == 0 ? (flat > kAgreementToFollow && !pose.isBlurred) || pose.mayBeBent
                                  : best > kAgreementToFollowAgain && attempt.lock > kLockToFollowAgain;
    if (attempt.read() || !goesOn || work.exhausted()) break;
  }
  attempt.agreement = std::max(flat, best);
  return attempt;
}

Homography GridReader::settle(const Pyramid& pyramid, const Pose& pose, Work& work) {
  Sheet& sheet = sampled_.sheet;
  if (!sheet.place(pose)) return pose.toImage;
  follower_.follow(pyramid, {pose.anchors.begin(), pose.anchors.end()}, kStiffest, sheet, work);
  constexpr int kSide = 4;
  std::array<Anchor, kSide * kSide> anchors;
  for (int i = 0; i < kSide * kSide; ++i) {
    const auto along = [](int index, int modules) {
      return (static_cast<float>(index) + 0.5F) * static_cast<float>(modules) / kSide;
    };
    const Point point{along(i % kSide, pose.shape.width), along(i / kSide, pose.shape.height)};
    anchors[i] = {point, sheet.inImage(point)};
  }
  return Homography::through(anchors).value_or(pose.toImage);
}

bool GridReader::startFit(const Pyramid& pyramid, const Pose& pose, int bend, GridModel& model, Work& work) {
  if (!place(pose, model)) return false;
  const bool bent = bend >= 0;
  if (bent) {
    follower_.follow(pyramid, {pose.anchors.begin(), pose.anchors.end()}, kBends[bend], model.sheet, work);
    if (!thresholder_.measure(pyramid, model.sheet, ink_.data(), work)) return false;
  }
  return fit_.start(pyramid, model, bent ? ink_.data() : nullptr, work);
}

GridAttempt GridReader::fitOn(const Pyramid& pyramid, const GridFormat& format, GridModel& model,
                              Work& work) {
  const Shape shape = model.sheet.shape;
  if (!ink_.reserve(shape.modules()) || !fit_.round(pyramid, model, work)) return {};
  const Lattice lattice(shape);
  for (int y = 0; y < shape.height; ++y)
    std::copy_n(&model.modules[lattice.cellAt(0, y)], shape.width, &ink_[y * shape.width]);
  GridAttempt attempt{Failure::GuardPattern,
                      Method::ModelFit,
                      &model.sheet,
                      &model,
                      {shape, {ink_.data(), knownOf(model).size()}},
                      knownOf(model)};
  decode(format, model, attempt, work);
  if (!attempt.read() || model.safetyBits >= kSureBits) return attempt;
  if (++model.doubtfulDecodes < kDecodesBeforeConfirming) {
    forgetBlocks(format, model);
    attempt.failure = Failure::ErrorCorrection;
  } else if (!explainsPicture(pyramid, model, work)) {
    attempt.failure = Failure::TooLittleEvidence;
  }
  return attempt;
}

bool GridReader::carryOver(const Pyramid& pyramid, const GridFormat& format, GridModel& model, Work& work) {
  // Each frame must decode by itself, or a symbol that was swapped for another would go on reading.
  forgetBlocks(format, model);
  return fit_.carryOver(pyramid, model, work);
}

/// Holds every module as the decoded symbol has it, and fits the optics again. The right symbol then explains
/// the picture about as well as free modules did. A wrong one differs from the picture wherever it was
/// "repaired".
bool GridReader::explainsPicture(const Pyramid& pyramid, GridModel& model, Work& work) {
  const float free = model.residual;
  for (int round = 0; round < kRoundsToConfirm; ++round) {
    if (!fit_.round(pyramid, model, work)) return false;
  }
  const float wrongModules = (model.residual - free) *
                             static_cast<float>(model.sheet.columns() * model.sheet.rows()) / model.overlap;
  return wrongModules < kMostWrongModules && model.residual < kMostResidual * model.overlap;
}

void GridReader::mirror(Symmetry symmetry, GridModel& model) {
  const int side = model.sheet.shape.width;
  const auto at = [&](int x, int y) {
    return (symmetry == Symmetry::FromTopLeft ? y : side - 1 - y) * side + x;
  };
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < y; ++x) {
      std::swap(ink_[at(x, y)], ink_[at(y, x)]);
      std::swap(model.known[at(x, y)], model.known[at(y, x)]);
    }
  }
}

void GridReader::decode(const GridFormat& format, GridModel& model, GridAttempt& attempt, Work& work) {
  const bool isSymmetric =
      format.symmetry != Symmetry::None && attempt.grid.shape.width == attempt.grid.shape.height;
  const auto decodeAs = [&](bool mirrored) {
    if (mirrored) mirror(format.symmetry, model);
    format.decode(attempt.grid, knownOf(model), reading_, work);
    if (mirrored) mirror(format.symmetry, model);
    if (reading_.failure == Failure::Encoding) {
      forgetBlocks(format, model);
    } else if (reading_.blocksDecoded > 0) {
      model.safetyBits = std::min(model.safetyBits, reading_.safetyBits);
    }
    attempt.reading = &reading_;
    attempt.mirrored = mirrored;
    attempt.failure = reading_.failure;
  };
  if (isSymmetric && format.likelihood != nullptr) {
    const float plain = format.likelihood(attempt.grid);
    mirror(format.symmetry, model);
    const bool mirrored = format.likelihood(attempt.grid) > plain;
    mirror(format.symmetry, model);
    if (mirrored) decodeAs(true);
  } else if (isSymmetric) {
    decodeAs(true);
  }
  if (!attempt.read()) decodeAs(false);
}

Barcode GridReader::barcode(const GridFormat& format, const GridAttempt& attempt) const {
  Quad corners = attempt.sheet->corners();
  std::rotate(corners.begin(), corners.begin() + reading_.quarterTurns, corners.end());
  if (attempt.mirrored && format.symmetry == Symmetry::FromBottomLeft) std::swap(corners[0], corners[2]);
  if (cross(corners[1] - corners[0], corners[3] - corners[0]) < 0) std::swap(corners[1], corners[3]);
  return barcodeOf(attempt.grid.shape.format, reading_.payload, corners);
}

}  // namespace guardbar
