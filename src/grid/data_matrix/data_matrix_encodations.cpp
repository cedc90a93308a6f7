#include "grid/data_matrix/data_matrix_encodations.hpp"

#include "content/bit_reader.hpp"
#include "content/gs1.hpp"

namespace guardbar {
namespace {

/// The codewords of the ASCII encodation that are not characters.
enum Codeword : std::uint8_t {
  Pad = 129,
  FirstDigitPair = 130,
  LatchToC40 = 230,
  LatchToBase256,
  Fnc1,
  StructuredAppend,
  ReaderProgramming,
  UpperShift,
  Macro05,
  Macro06,
  LatchToX12,
  LatchToText,
  LatchToEdifact,
  Eci,
  Unlatch = 254,
};

class EncodationParser {
 public:
  EncodationParser(std::span<const std::uint8_t> codewords, Payload& payload)
      : bits_(codewords.data(), 8 * static_cast<int>(codewords.size())), payload_(payload) {}

  bool parse() {
    payload_.identify('d', 1);
    while (left() > 0) {
      const int codeword = next();
      if (codeword == Pad) break;
      if (!readAscii(codeword) || bits_.overran()) return false;
    }
    return !payload_.bytes.empty() && (!hasMacro_ || payload_.append("\x1E\x04"));
  }

 private:
  int next() { return bits_.read(8); }
  [[nodiscard]] int left() const { return bits_.left() / 8; }
  [[nodiscard]] int taken() const { return bits_.position() / 8; }

  bool readAscii(int codeword) {
    if (codeword < Pad) return codeword > 0 && payload_.push(codeword - 1);
    if (codeword < LatchToC40) return payload_.appendDigits(codeword - FirstDigitPair, 2);
    switch (codeword) {
      case LatchToC40:
      case LatchToText:
      case LatchToX12:
        return readTriples(codeword);
      case LatchToBase256:
        return readBase256();
      case LatchToEdifact:
        return readEdifact();
      case Fnc1:
        return readFnc1();
      case StructuredAppend:
        return taken() == 1 && readSequence();
      case ReaderProgramming:
        return taken() == 1;
      case UpperShift: {
        const int low = next();
        return low > 0 && low < Pad && payload_.push(low + 127);
      }
      case Macro05:
      case Macro06:
        hasMacro_ = true;
        return payload_.bytes.empty() && payload_.append("[)>\x1E") &&
               payload_.appendDigits(codeword - Macro05 + 5, 2) && payload_.push(kGs1Separator);
      case Eci:
        return readEci();
      case Unlatch:
        // Some encoders unlatch at the end of the data though they are in ASCII already.
        return left() == 0 || BitReader(bits_).read(8) == Pad;
      default:
        return false;
    }
  }

  /// In first place it marks GS1 data, and after one letter or digit pair another industry's. Later it
  /// separates.
  bool readFnc1() {
    const int place = taken() - (payload_.sequence ? 4 : 0);
    if (payload_.bytes.empty() && !payload_.isGs1) {
      payload_.isGs1 = true;
      payload_.identify('d', 2);
    } else if (place == 2 && payload_.isApplicationIndicator()) {
      payload_.identify('d', 3);
    } else {
      return payload_.push(kGs1Separator);
    }
    return true;
  }

  bool readSequence() {
    const int index = bits_.read(4);
    const int count = 17 - bits_.read(4);
    return count <= 16 && payload_.setSequence(index, count, bits_.read(16));
  }

  /// The first codeword says how many follow, each a digit in base 254, plus 1.
  bool readEci() {
    const int first = next();
    const int more = (first >= 128) + (first >= 192);
    constexpr int kFirstCodewords[] = {1, 128, 192};
    constexpr int kFirstNumbers[] = {0, 127, 16'383};
    int number = first - kFirstCodewords[more];
    for (int i = 0; i < more; ++i) {
      const int digit = next() - 1;
      if (digit < 0 || digit >= 254) return false;
      number = 254 * number + digit;
    }
    return number >= 0 && payload_.setCharset(number + kFirstNumbers[more]);
  }

  /// C40, Text and X12 pack three values below 40 into two codewords. A last single codeword is ASCII.
  bool readTriples(int latch) {
    shift_ = 0;
    highBit_ = 0;
    while (left() >= 2) {
      const int first = next();
      if (first == Unlatch) break;
      const int triple = 256 * first + next() - 1;
      if (triple < 0 || triple >= 40 * 40 * 40) return false;
      for (int unit = 40 * 40; unit > 0; unit /= 40) {
        if (!readValue(latch, triple / unit % 40)) return false;
      }
    }
    return true;
  }

  bool readValue(int latch, int value) {
    const int shift = shift_;
    shift_ = 0;
    const int otherCase = latch == LatchToText ? 'a' - 'A' : 0;
    if (shift == 0) {
      if (value >= 14) return emit(value - 14 + 'A' + otherCase);
      if (value >= 4) return emit(value - 4 + '0');
      if (value == 3 || latch == LatchToX12) return emit("\r*> "[value]);
      shift_ = value + 1;
      return true;
    }
    if (value >= 32) return false;
    if (shift == 1) return emit(value);
    if (shift == 3) return emit('`' + value - (value >= 1 && value <= 26 ? otherCase : 0));
    // The second set: the punctuation, FNC1, two unused values, and the upper shift.
    constexpr std::string_view kSecondSet = "!\"#$%&'()*+,-./:;<=>?@[\\]^_\x1D";
    if (value < static_cast<int>(kSecondSet.size())) return emit(kSecondSet[value]);
    highBit_ = 128;
    return value == 30;
  }

  bool emit(int character) {
    const int byte = character + highBit_;
    highBit_ = 0;
    return payload_.push(byte);
  }

  /// Four values of 6 bits in three codewords. One or two last codewords are ASCII.
  bool readEdifact() {
    constexpr int kEdifactUnlatch = 31;
    for (int count = 0; count % 4 != 0 || left() >= 3; ++count) {
      const int value = bits_.read(6);
      if (value == kEdifactUnlatch) break;
      if (!payload_.push(value < 32 ? value + 64 : value)) return false;
    }
    bits_.read(-bits_.position() & 7);
    return true;
  }

  /// Each codeword has a number added that depends on its place.
  int nextUnscrambled() {
    const int codeword = next();
    return (codeword - 149 * taken() % 255 - 1) & 255;
  }

  bool readBase256() {
    int count = nextUnscrambled();
    if (count >= 250) count = 250 * (count - 249) + nextUnscrambled();
    for (count = count == 0 ? left() : count; count > 0; --count) {
      if (!payload_.push(nextUnscrambled())) return false;
    }
    return true;
  }

  BitReader bits_;
  Payload& payload_;
  bool hasMacro_ = false;
  int shift_ = 0;    ///< The set, from 1 to 3, of the next value of C40 or Text.
  int highBit_ = 0;  ///< Added to their next character.
};

}  // namespace

bool parseDataMatrixCodewords(std::span<const std::uint8_t> codewords, Payload& payload) {
  return EncodationParser(codewords, payload).parse();
}

}  // namespace guardbar
