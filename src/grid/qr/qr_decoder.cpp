#include "grid/qr/qr_decoder.hpp"

#include <algorithm>
#include <cmath>

#include "grid/qr/qr_model_1.hpp"
#include "grid/qr/qr_segments.hpp"

namespace guardbar {
namespace {

constexpr float kWorkOfFormat = 2;
constexpr float kWorkPerModulePlaced = 0.004F;

/// What the format information says.
struct Encoding {
  QrLevel level;
  int maskPattern;
};

Encoding encodingOf(Format format, int value) {
  if (format == Format::QrCode) return {static_cast<QrLevel>(value / 8 ^ 1), value % 8};
  if (format == Format::RmQrCode) return {value < kRmQrVersions ? QrLevel::Medium : QrLevel::High, 4};
  constexpr std::uint8_t kLevels[] = {0, 0, 1, 0, 1, 0, 1, 2};
  constexpr std::uint8_t kPatterns[] = {1, 4, 6, 7};
  return {static_cast<QrLevel>(kLevels[value / 4]), kPatterns[value % 4]};
}

class QrDecoder {
 public:
  QrDecoder(const ModuleGrid& grid, int version, KnownModules known, GridReading& reading, Work& work)
      : grid_(grid), shape_(grid.shape), version_(version), known_(known), reading_(reading), work_(work) {}

  /// A block is also sound at every lower level, where some of its check codewords pass for data. So when the
  /// format information is in doubt, the padding must show that the data end where the level says.
  void decode(int formatValue, bool isFormatClear) {
    reading_.restart(Failure::ErrorCorrection);
    const Encoding encoding = encodingOf(shape_.format, formatValue);
    const Mask mask = qrMask(encoding.maskPattern);
    const BlockLayout layout = place(encoding.level);
    if (correctBlocks(grid_, layout, mask, known_, reading_, work_)) {
      const QrStream stream = parse(layout);
      const bool isSound = stream == QrStream::Standard || (isFormatClear && stream == QrStream::OddlyPadded);
      reading_.failure = isSound ? Failure::None : Failure::Encoding;
    }
    if (reading_.failure == Failure::None || (isFormatClear && reading_.blocksDecoded > 0)) {
      drawQrWord(shape_, QrWord::FormatInformation, formatValue, known_);
      drawRemainder(layout, mask);
    }
  }

  void decodeModel1(int formatValue) {
    reading_.restart(Failure::ErrorCorrection);
    const Encoding encoding = encodingOf(shape_.format, formatValue);
    const BlockLayout layout = placeQrModel1(shape_, encoding.level, reading_.placement);
    // Until it has decoded, this may be a damaged symbol of the second model, whose patterns must stay known.
    const KnownModules drawn = reading_.placement.scratch;
    if (!correctBlocks(grid_, layout, qrMask(encoding.maskPattern), drawn, reading_, work_)) return;
    reading_.failure =
        parse(layout, kUnprintedBitsOfModel1) == QrStream::Malformed ? Failure::Encoding : Failure::None;
    if (reading_.failure != Failure::None) return;
    reading_.payload.identify('Q', 0);
    drawQrWord(shape_, QrWord::Model1FormatInformation, formatValue, drawn);
    std::copy_n(drawn.begin(), shape_.modules(), known_.begin());
  }

 private:
  /// The last data codeword of M1 and M3 has only its upper half printed.
  [[nodiscard]] int unprintedBits() const {
    return shape_.format == Format::MicroQrCode && version_ % 2 == 1 ? 4 : 0;
  }

  BlockLayout place(QrLevel level) {
    Placement& placement = reading_.placement;
    const int gap = unprintedBits();
    if (placement.shape != shape_ || gap > 0) {
      placeQrModules(shape_, placement);
      work_.spend(kWorkPerModulePlaced * static_cast<float>(shape_.modules()));
    }
    auto& places = placement.places;
    const BlockLayout layout = qrBlockLayout(shape_.format, version_, level, (places.size() + gap) / 8);
    if (gap > 0) {
      places.resize(places.size() + gap);
      Place* const start = &places[8 * layout.dataCount - gap];
      std::copy_backward(start, places.end() - gap, places.end());
      std::fill_n(start, gap, kUnprinted);
    }
    return layout;
  }

  QrStream parse(const BlockLayout& layout, int skippedBits = 0) {
    const InspectedCodeword* codeword = reading_.codewords.data();
    std::uint8_t* byte = reading_.data.data();
    for (int block = 0; block < layout.blocks; ++block, codeword += layout.code.checkCount) {
      for (int left = layout.dataCountOf(block); left > 0; --left) *byte++ = codeword++->value;
    }
    BitReader bits(reading_.data.data(), 8 * layout.dataCount - unprintedBits());
    bits.read(skippedBits);
    return parseQrSegments(bits, shape_.format, version_, reading_.payload);
  }

  /// The modules after the last codeword hold zeros.
  void drawRemainder(const BlockLayout& layout, const Mask& mask) {
    const Stencil stencil(shape_, known_);
    const auto& places = reading_.placement.places;
    for (int i = 8 * layout.total(); i < places.size(); ++i) {
      stencil.set(places[i].x, places[i].y, mask.inverts(places[i]));
    }
  }

  const ModuleGrid& grid_;
  Shape shape_;
  int version_;
  KnownModules known_;
  GridReading& reading_;
  Work& work_;
};

}  // namespace

void decodeQr(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work) {
  reading.restart(Failure::GuardPattern);
  const int version = qrVersionOf(grid.shape);
  if (version == 0) return;
  work.spend(kWorkOfFormat);
  const WordMatches matches = matchQrWord(grid, QrWord::FormatInformation);
  const float leastBits = matches[0].bits - kRivalBits;
  const bool isClear = matches[1].bits < leastBits;

  QrDecoder decoder(grid, version, known, reading, work);
  if (grid.shape.format == Format::QrCode && version <= kQrModel1Versions) {
    const WordMatch first = matchQrWord(grid, QrWord::Model1FormatInformation)[0];
    if (first.bits > std::max(matches[0].bits, 0.0F) + kRivalBits) {
      decoder.decodeModel1(first.value);
      if (reading.failure == Failure::None) return;
    }
  }
  int attempts = 0;
  for (const WordMatch& match : matches) {
    if (match.bits < leastBits) break;
    ++attempts;
    decoder.decode(match.value, isClear);
    const bool isPartlyRead = reading.failure == Failure::ErrorCorrection && reading.blocksDecoded > 0;
    if (reading.failure == Failure::None || isPartlyRead || work.exhausted()) break;
  }
  if (reading.blocksDecoded > 0) {
    reading.safetyBits -= std::log2(static_cast<float>(attempts));
  } else if (!isClear) {
    reading.failure = Failure::FormatInformation;
  }
}

}  // namespace guardbar
