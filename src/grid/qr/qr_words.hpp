#pragma once

#include "grid/symbol/placement.hpp"
#include "grid/symbol/word_match.hpp"

namespace guardbar {

/// The short BCH codewords beside the finders.
enum class QrWord : std::uint8_t {
  /// Its value in a QR Code is 8 * level + mask, with the levels in the order M, L, H, Q. In Micro QR it is
  /// 4 * symbol + mask, with the symbols M1, M2-L, M2-M, M3-L, M3-M, M4-L, M4-M, M4-Q. In rMQR it is
  /// version - 1, plus 32 at the high level.
  FormatInformation,
  Model1FormatInformation,  ///< The same as a QR Code's, under another mask.
  VersionInformation,       ///< Of a QR Code from version 7. Its value is the version.
};

constexpr int kMaxQrWordModules = 36;

/// From the lowest bit of the first copy to the highest of the second, of which Micro QR has none. The first
/// copy of the format information lies beside the top left finder, at the same places in every size; that of
/// the version lies beside the top right one.
FixedVector<Place, kMaxQrWordModules> qrWordPlaces(const Shape& shape, QrWord word);

/// Bit n is set when the word has ink at place n.
std::uint64_t qrWordInk(Format format, QrWord word, int value);

/// The version that a value of the format information implies, or 0 in a QR Code, where it implies none.
int qrVersionInFormatInformation(Format format, int value);

/// Ranks all values by the ink measured at `qrWordPlaces`, or at those of the first copy alone. With a
/// `version`, format information that implies another one is left out.
WordMatches matchQrWord(Format format, QrWord word, std::span<const float> ink, int version = 0);

/// The same from a grid. Of format information, only the values that suit the grid's shape are ranked.
WordMatches matchQrWord(const ModuleGrid& grid, QrWord word);

}  // namespace guardbar
