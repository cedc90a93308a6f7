#include "grid/qr/qr_segments.hpp"

#include <algorithm>
#include <bit>

#include "content/gs1.hpp"
#include "grid/qr/qr_sizes.hpp"

namespace guardbar {
namespace {

enum Mode : std::uint8_t {
  Numeric,
  Alphanumeric,
  Byte,
  Kanji,
  Fnc1First,
  Fnc1Second,
  Eci,
  Hanzi,
  StructuredAppend,
  Terminator,
  Undefined,
};

/// By mode indicator. Those of Micro QR are the modes' own values, and those of rMQR are one more.
constexpr Mode kQrModes[16] = {Terminator, Numeric, Alphanumeric, StructuredAppend, Byte,      Fnc1First,
                               Undefined,  Eci,     Kanji,        Fnc1Second,       Undefined, Undefined,
                               Undefined,  Hanzi,   Undefined,    Undefined};

// clang-format off
/// The bits of a segment's character count, by mode: in versions up to 9, up to 26, and up to 40.
constexpr std::uint8_t kQrCountBits[4][3] = {{10, 12, 14}, {9, 11, 13}, {8, 16, 16}, {8, 10, 12}};
/// In M1, which has only the numeric mode. Each later version has one more.
constexpr std::uint8_t kMicroCountBits[4] = {3, 2, 2, 1};
constexpr std::uint8_t kRmQrCountBits[4][kRmQrVersions] = {
    {4, 5, 6, 7, 7,  5, 6, 7, 7, 8,  4, 6, 7, 7, 8, 8,  5, 6, 7, 7, 8, 8,  7, 7, 8, 8, 9,  7, 8, 8, 8, 9},
    {3, 5, 5, 6, 6,  5, 5, 6, 6, 7,  4, 5, 6, 6, 7, 7,  5, 6, 6, 7, 7, 8,  6, 7, 7, 7, 8,  6, 7, 7, 8, 8},
    {3, 4, 5, 5, 6,  4, 5, 5, 6, 6,  3, 5, 5, 6, 6, 7,  4, 5, 6, 6, 7, 7,  6, 6, 7, 7, 7,  6, 6, 7, 7, 8},
    {2, 3, 4, 5, 5,  3, 4, 5, 5, 6,  2, 4, 5, 5, 6, 6,  3, 5, 5, 6, 6, 7,  5, 5, 6, 6, 7,  5, 6, 6, 6, 7}};
// clang-format on

constexpr std::string_view kAlphanumerics = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";

/// Packs two-byte characters into 13 bits, as `rowLength` * row + cell. The rows make up two ranges.
struct DoubleByteSet {
  int eci;
  int rowLength;
  int rowsInFirstRange;
  int firstOffset;
  int secondOffset;
};
constexpr DoubleByteSet kShiftJis{CharsetRun::kShiftJis, 0xC0, 0x1F, 0x8140, 0xC140};
constexpr DoubleByteSet kGb2312{29, 0x60, 0x0A, 0xA1A1, 0xA6A1};

/// ECI numbers.
constexpr int kUtf16 = 25;
constexpr int kUtf8 = 26;
constexpr int kGbk = 31;

/// Whether the bytes have the form of UTF-8, whose last character may be unfinished.
bool beginsUtf8(std::string_view bytes) {
  int awaited = 0;
  for (const char byte : bytes) {
    const int ones = std::countl_one(static_cast<std::uint8_t>(byte));
    if ((ones == 1) != (awaited > 0)) return false;
    awaited = ones == 1 ? awaited - 1 : std::max(ones - 1, 0);
  }
  return true;
}

/// Whether zeros fill the current codeword, and the two pad codewords then take turns.
bool isPadding(BitReader bits) {
  if (bits.read(-bits.position() & 7) != 0) return false;
  for (int pad = 0xEC; bits.left() >= 8; pad ^= 0xEC ^ 0x11) {
    if (bits.read(8) != pad) return false;
  }
  return true;
}

class SegmentParser {
 public:
  SegmentParser(BitReader bits, Format format, int version, Payload& payload)
      : bits_(bits), format_(format), version_(version), payload_(payload) {}

  QrStream parse() {
    payload_.identify('Q', 1);
    const int terminatorBits = format_ == Format::MicroQrCode ? 2 * version_ + 1 : modeBits();
    while (true) {
      // The terminator is cut short, or left out, where the symbol is full.
      BitReader rest = bits_;
      if (rest.read(terminatorBits) == 0) return finish(isPadding(rest));
      const BitReader before = bits_;
      const Mode mode = readMode();
      // Some encoders go from the data straight to the padding.
      if (mode == Undefined && isPadding(before)) return finish(false);
      if (!readSegment(mode) || bits_.overran()) return QrStream::Malformed;
    }
  }

 private:
  [[nodiscard]] QrStream finish(bool isPadded) const {
    if (payload_.bytes.empty()) return QrStream::Malformed;
    return isPadded ? QrStream::Standard : QrStream::OddlyPadded;
  }

  [[nodiscard]] int modeBits() const {
    return format_ == Format::QrCode ? 4 : format_ == Format::RmQrCode ? 3 : version_ - 1;
  }

  Mode readMode() {
    const int indicator = bits_.read(modeBits());
    if (format_ == Format::QrCode) return kQrModes[indicator];
    if (format_ == Format::RmQrCode) return static_cast<Mode>(indicator - 1);
    return indicator <= Kanji ? static_cast<Mode>(indicator) : Undefined;
  }

  int readCount(Mode mode) {
    if (format_ == Format::QrCode) return bits_.read(kQrCountBits[mode][(version_ > 9) + (version_ > 26)]);
    if (format_ == Format::RmQrCode) return bits_.read(kRmQrCountBits[mode][version_ - 1]);
    return bits_.read(kMicroCountBits[mode] + version_ - 1);
  }

  bool readSegment(Mode mode) {
    switch (mode) {
      case Numeric:
        return readDigits(readCount(mode));
      case Alphanumeric:
        return readAlphanumerics(readCount(mode));
      case Byte:
        return readBytes(readCount(mode));
      case Kanji:
        return readDoubleBytes(readCount(mode), kShiftJis);
      case Hanzi:
        // GB/T 18284 defines one subset.
        return bits_.read(4) == 1 && readDoubleBytes(readCount(Kanji), kGb2312);
      case Fnc1First:
      case Fnc1Second:
        return readFnc1(mode == Fnc1First);
      case Eci:
        return readEci();
      case StructuredAppend: {
        const int header = bits_.read(16);
        return payload_.setSequence(header >> 12, (header >> 8 & 15) + 1, header & 255);
      }
      default:
        return false;
    }
  }

  bool readDigits(int count) {
    for (; count > 0; count -= 3) {
      const int digits = std::min(count, 3);
      if (!payload_.appendDigits(bits_.read(3 * digits + 1), digits)) return false;
    }
    return true;
  }

  bool readAlphanumerics(int count) {
    constexpr int kRadix = kAlphanumerics.size();
    bool followsPercent = false;
    int pair = 0;
    for (int i = 0; i < count; ++i) {
      if (i % 2 == 0) pair = i + 1 < count ? bits_.read(11) : bits_.read(6) * kRadix;
      if (pair >= kRadix * kRadix) return false;
      const char letter = kAlphanumerics[i % 2 == 0 ? pair / kRadix : pair % kRadix];
      // After FNC1, one percent sign is a separator and two are a percent sign.
      const bool isEscape = hasFnc1_ && letter == '%';
      if (isEscape && followsPercent) {
        payload_.bytes.back() = '%';
      } else if (!payload_.push(isEscape ? kGs1Separator : letter)) {
        return false;
      }
      followsPercent = isEscape && !followsPercent;
    }
    return true;
  }

  bool readBytes(int count) {
    for (; count > 0; --count) {
      if (!payload_.push(bits_.read(8))) return false;
    }
    return true;
  }

  bool readDoubleBytes(int count, const DoubleByteSet& set) {
    const int start = payload_.bytes.size();
    for (; count > 0; --count) {
      const int value = bits_.read(13);
      const int row = value / set.rowLength;
      const int pair = 256 * row + value % set.rowLength +
                       (row < set.rowsInFirstRange ? set.firstOffset : set.secondOffset);
      if (!payload_.push(pair >> 8) || !payload_.push(pair)) return false;
    }
    if (mayBeInDeclaredSet(start)) return true;
    const int end = payload_.bytes.size();
    payload_.bytes.resize(start);
    const bool hasRoom = payload_.setCharset(set.eci);
    payload_.bytes.resize(end);
    return hasRoom && payload_.setCharset(eci_);
  }

  /// Under an ECI, most encoders still mean kanji by the Kanji mode, and some use it as a tighter packing of
  /// any bytes. The bytes from `start` on tell which: kana and the common kanji begin below 0xA0.
  [[nodiscard]] bool mayBeInDeclaredSet(int start) const {
    if (eci_ == CharsetRun::kUndeclared) return false;
    if (eci_ == kUtf8) {
      std::string_view run = payload_.text();
      run.remove_prefix(payload_.charsets.back().start);
      return beginsUtf8(run);
    }
    // UTF-16, GBK and all later sets may hold any bytes.
    if (eci_ == kUtf16 || eci_ >= kGbk) return true;
    for (int i = start; i < payload_.bytes.size(); i += 2) {
      if (payload_.bytes[i] < 0xA0) return false;
    }
    return true;
  }

  bool readFnc1(bool isFirstPosition) {
    if (!payload_.bytes.empty()) return false;
    hasFnc1_ = true;
    payload_.isGs1 = isFirstPosition;
    payload_.identify('Q', isFirstPosition ? 3 : 5);
    if (isFirstPosition) return true;
    // The application indicator: two digits, or 100 plus a letter.
    const int indicator = bits_.read(8);
    if (indicator < 100) return payload_.appendDigits(indicator, 2);
    return payload_.push(indicator - 100) && payload_.isApplicationIndicator();
  }

  /// The number takes one byte, and another for each leading 1.
  bool readEci() {
    int bytes = 1;
    while (bits_.read(1) == 1) {
      if (++bytes > 3) return false;
    }
    eci_ = bits_.read(7 * bytes);
    return payload_.setCharset(eci_);
  }

  BitReader bits_;
  Format format_;
  int version_;
  Payload& payload_;
  int eci_ = CharsetRun::kUndeclared;
  bool hasFnc1_ = false;
};

}  // namespace

QrStream parseQrSegments(BitReader bits, Format format, int version, Payload& payload) {
  return SegmentParser(bits, format, version, payload).parse();
}

}  // namespace guardbar
