#include "grid/qr/qr_words.hpp"

#include <algorithm>
#include <bit>

#include "grid/qr/qr_sizes.hpp"

namespace guardbar {
namespace {

constexpr int kFirstVersionWithWord = 7;

struct WordCode {
  int firstValue;
  int lastValue;
  int length;
  unsigned generator;
  unsigned firstMask;
  unsigned secondMask;
};

constexpr WordCode kQrFormatWord{0, 31, 15, 0x537, 0x5412, 0x5412};
constexpr WordCode kModel1FormatWord{0, 31, 15, 0x537, 0x2825, 0x2825};
constexpr WordCode kMicroQrFormatWord{0, 31, 15, 0x537, 0x4445, 0x4445};
constexpr WordCode kRmQrFormatWord{0, 63, 18, 0x1F25, 0x1FAB2, 0x20A7B};
constexpr WordCode kQrVersionWord{kFirstVersionWithWord, kQrVersions, 18, 0x1F25, 0, 0};

const WordCode& codeOf(Format format, QrWord word) {
  if (word == QrWord::VersionInformation) return kQrVersionWord;
  if (word == QrWord::Model1FormatInformation) return kModel1FormatWord;
  return format == Format::QrCode        ? kQrFormatWord
         : format == Format::MicroQrCode ? kMicroQrFormatWord
                                         : kRmQrFormatWord;
}

Place formatPlace(const Shape& shape, bool isSecond, int bit) {
  const int width = shape.width;
  const int height = shape.height;
  if (shape.format == Format::MicroQrCode) return bit < 8 ? placeAt(8, bit + 1) : placeAt(15 - bit, 8);
  if (shape.format == Format::RmQrCode) {
    if (!isSecond) return placeAt(8 + bit / 5, 1 + bit % 5);
    return bit < 15 ? placeAt(width - 8 + bit / 5, height - 6 + bit % 5)
                    : placeAt(width - 20 + bit, height - 6);
  }
  if (isSecond) return bit < 8 ? placeAt(width - 1 - bit, 8) : placeAt(8, height - 15 + bit);
  // The word steps over the timing patterns in row and column 6.
  return bit < 8 ? placeAt(8, bit + (bit >= 6)) : placeAt(14 - bit + (bit == 8), 8);
}

Place versionPlace(const Shape& shape, bool isSecond, int bit) {
  const int across = shape.width - 11 + bit % 3;
  return isSecond ? placeAt(bit / 3, across) : placeAt(across, bit / 3);
}

}  // namespace

FixedVector<Place, kMaxQrWordModules> qrWordPlaces(const Shape& shape, QrWord word) {
  FixedVector<Place, kMaxQrWordModules> places;
  const bool isVersion = word == QrWord::VersionInformation;
  if (isVersion && (shape.format != Format::QrCode || shape.width < 17 + 4 * kFirstVersionWithWord))
    return places;
  const int length = codeOf(shape.format, word).length;
  const int count = shape.format == Format::MicroQrCode ? length : 2 * length;
  for (int i = 0; i < count; ++i) {
    places.push(isVersion ? versionPlace(shape, i >= length, i % length)
                          : formatPlace(shape, i >= length, i % length));
  }
  return places;
}

std::uint64_t qrWordInk(Format format, QrWord word, int value) {
  const WordCode& code = codeOf(format, word);
  const int checkBits = static_cast<int>(std::bit_width(code.generator)) - 1;
  unsigned rest = value << checkBits;
  for (int bit = code.length - 1; bit >= checkBits; --bit) {
    if ((rest >> bit & 1) != 0) rest ^= code.generator << (bit - checkBits);
  }
  const std::uint64_t bits = value << checkBits | rest;
  return (bits ^ code.firstMask) | (bits ^ code.secondMask) << code.length;
}

int qrVersionInFormatInformation(Format format, int value) {
  if (format == Format::RmQrCode) return value % kRmQrVersions + 1;
  return format == Format::MicroQrCode ? std::min((value / 4 + 3) / 2, kMicroQrVersions) : 0;
}

WordMatches matchQrWord(Format format, QrWord word, std::span<const float> ink, int version) {
  float allPaper = 0;
  std::array<float, kMaxQrWordModules> gainOfInk{};
  for (std::size_t i = 0; i < ink.size(); ++i) {
    const float paper = bitsOfAgreement(1 - ink[i]);
    allPaper += paper;
    gainOfInk[i] = bitsOfAgreement(ink[i]) - paper;
  }

  WordMatches matches;
  const WordCode& code = codeOf(format, word);
  for (int value = code.firstValue; value <= code.lastValue; ++value) {
    const int implied = qrVersionInFormatInformation(format, value);
    if (version != 0 && implied != 0 && implied != version) continue;
    WordMatch match{value, allPaper};
    for (std::uint64_t bits = qrWordInk(format, word, value); bits != 0; bits &= bits - 1) {
      match.bits += gainOfInk[std::countr_zero(bits)];
    }
    rank(match, matches);
  }
  return matches;
}

WordMatches matchQrWord(const ModuleGrid& grid, QrWord word) {
  FixedVector<float, kMaxQrWordModules> ink;
  for (const Place place : qrWordPlaces(grid.shape, word)) ink.push(grid.at(place.x, place.y));
  return matchQrWord(grid.shape.format, word, {ink.begin(), ink.end()}, qrVersionOf(grid.shape));
}

}  // namespace guardbar
