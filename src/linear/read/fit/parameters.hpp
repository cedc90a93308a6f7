#pragma once

#include <array>

#include "base/simd.hpp"

namespace guardbar {

/// Where each parameter of a `SymbolModel` stands in a vector, and which column of the Jacobian is its own.
/// The first three are series of Legendre polynomials along the symbol, the constant term first.
struct Parameter {
  static constexpr int kWarpTerms = 8;
  static constexpr int kPaperTerms = 5;
  static constexpr int kBlackTerms = 4;

  static constexpr int kWarp = 0;                    ///< The place of a cell, in mean modules.
  static constexpr int kPaper = kWarp + kWarpTerms;  ///< The light of paper, in units of the first contrast.
  static constexpr int kBlack = kPaper + kPaperTerms;     ///< That of ink.
  static constexpr int kLogSigma = kBlack + kBlackTerms;  ///< The blur, relative to the first guess.
  static constexpr int kSigmaSlope = kLogSigma + 1;       ///< Its change from end to end.
  static constexpr int kSigmaBend = kSigmaSlope + 1;      ///< Its change from the middle to the ends.
  static constexpr int kDisc = kSigmaBend + 1;            ///< Its shape; see `Blur`.
  static constexpr int kSpread = kDisc + 1;               ///< Modules by which bars are too wide.
  static constexpr int kTone = kSpread + 1;  ///< The bend of what is left of the camera's tone curve.
  // The `Proportions`. Each format has those up to the last that it needs.
  static constexpr int kWideRatio = kTone + 1;
  static constexpr int kSpaceExcess = kWideRatio + 1;
  static constexpr int kGap = kSpaceExcess + 1;
  static constexpr int kEvenness = kGap + 1;
  static constexpr int kCount = kEvenness + 1;

  static constexpr int kPaddedCount = simd::roundUp(kCount);
};

/// A value for each parameter, and zeros up to a whole number of SIMD vectors.
using Parameters = std::array<float, Parameter::kPaddedCount>;

}  // namespace guardbar
