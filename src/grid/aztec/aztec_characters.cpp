#include "grid/aztec/aztec_characters.hpp"

#include "content/gs1.hpp"

namespace guardbar {
namespace {

enum Mode : std::uint8_t { Upper, Lower, Mixed, Punctuation, Digit };

// Entries of the tables from 0x80 up are not characters. The low bits of a latch or a shift are its mode.
constexpr int kLatch = 0x80;
constexpr int kShift = 0x90;
constexpr int kByteShift = 0xA0;
constexpr int kFlag = 0xA1;
constexpr int kPair = 0xB0;  ///< Its low bits are an index into `kPairs`.

constexpr std::string_view kPairs = "\r\n. , : ";

/// By mode, then by value.
constexpr std::string_view kTables[] = {
    "\x93 ABCDEFGHIJKLMNOPQRSTUVWXYZ\x81\x82\x84\xA0", "\x93 abcdefghijklmnopqrstuvwxyz\x90\x82\x84\xA0",
    "\x93 \1\2\3\4\5\6\7\b\t\n\v\f\r\x1B\x1C\x1D\x1E\x1F@\\^_`|~\x7F\x81\x80\x83\xA0",
    "\xA1\r\xB0\xB2\xB4\xB6!\"#$%&'()*+,-./:;<=>?[]{}\x80", "\x93 0123456789,.\x80\x90"};

/// A latch to Mixed and straight back, which would otherwise be pointless.
constexpr int kSequenceMark = 0b11101'11101;

/// Ones fill the last codeword. Many more of them are a byte shift, and bytes of 255.
bool isPadding(BitReader bits) {
  if (bits.left() > 32) return false;
  while (bits.left() > 0) {
    if (bits.read(1) == 0) return false;
  }
  return true;
}

class CharacterParser {
 public:
  CharacterParser(BitReader bits, Payload& payload) : bits_(bits), payload_(payload) {}

  bool parse() {
    payload_.identify('z', 0);
    bool isInHeader = BitReader(bits_).read(10) == kSequenceMark;
    while (bits_.left() >= valueBits() && !isPadding(bits_)) {
      if (!readValue() || bits_.overran()) return false;
      if (isInHeader) isInHeader = !takeHeader();
    }
    return !payload_.bytes.empty();
  }

 private:
  [[nodiscard]] int valueBits() const { return mode_ == Digit ? 4 : 5; }

  bool readValue() {
    const int entry = static_cast<std::uint8_t>(kTables[mode_][bits_.read(valueBits())]);
    const int operand = entry & 15;
    // A shift ends in the mode in which it began, even when that was itself reached by a shift.
    if (entry - operand == kShift || entry == kByteShift) latched_ = mode_;
    if (entry - operand == kLatch) latched_ = static_cast<Mode>(operand);
    mode_ = entry - operand == kShift ? static_cast<Mode>(operand) : latched_;

    if (entry < kLatch) return payload_.push(entry);
    if (entry >= kPair) return payload_.append({&kPairs[operand], 2});
    if (entry == kByteShift) return readBytes();
    return entry != kFlag || readFlag();
  }

  bool readBytes() {
    int count = bits_.read(5);
    if (count == 0) count = 31 + bits_.read(11);
    for (; count > 0; --count) {
      if (!payload_.push(bits_.read(8))) return false;
    }
    return true;
  }

  /// The number of digits of an ECI, or 0 for FNC1.
  bool readFlag() {
    const int digits = bits_.read(3);
    if (digits == 0) return readFnc1();
    int eci = 0;
    for (int i = 0; i < digits; ++i) {
      const int digit = bits_.read(4) - 2;
      if (digit < 0 || digit > 9) return false;
      eci = 10 * eci + digit;
    }
    return digits <= 6 && payload_.setCharset(eci);
  }

  /// In first place it marks GS1 data, and after one letter or digit pair another industry's. Later it
  /// separates.
  bool readFnc1() {
    const bool isFirst = !hasFnc1_;
    hasFnc1_ = true;
    if (!isFirst || !(payload_.bytes.empty() || payload_.isApplicationIndicator()))
      return payload_.push(kGs1Separator);
    payload_.isGs1 = payload_.bytes.empty();
    payload_.identify('z', payload_.isGs1 ? 1 : 2);
    return true;
  }

  /// The header of a structured append is an optional name between spaces, then the part and the count as
  /// letters from A. Returns false while it is incomplete. Text that turns out to be no header stays in the
  /// payload.
  bool takeHeader() {
    const std::string_view text = payload_.text();
    const bool isNamed = text.starts_with(' ');
    const std::size_t nameEnd = isNamed ? text.find(' ', 1) : 0;
    if (nameEnd == std::string_view::npos || text.size() < nameEnd + isNamed + 2) return false;
    Sequence part{text[text.size() - 2] - 'A', text.back() - 'A' + 1, {}};
    const bool isSound = text.size() == nameEnd + isNamed + 2 && part.index >= 0 && part.index < part.count &&
                         part.count <= 26;
    if (!isSound || !payload_.charsets.empty()) return true;
    if (isNamed) part.id.append({&text[1], nameEnd - 1});
    payload_.sequence = part;
    payload_.bytes.clear();
    return true;
  }

  BitReader bits_;
  Payload& payload_;
  Mode mode_ = Upper;     ///< Of the next value.
  Mode latched_ = Upper;  ///< Of the one after it.
  bool hasFnc1_ = false;
};

}  // namespace

bool parseAztecCharacters(BitReader bits, Payload& payload) { return CharacterParser(bits, payload).parse(); }

}  // namespace guardbar
