#include "stacked/message.hpp"

#include <algorithm>
#include <string_view>

#include "base/rare_readers.hpp"
#include "stacked/composite/component_text.hpp"

namespace guardbar::pdf417 {
namespace {

/// Codewords below this are data, and the rest are functions.
constexpr int kBase = 900;

enum Function : std::uint16_t {
  TextLatch = 900,
  ByteLatch = 901,
  NumericLatch = 902,
  ByteShift = 913,
  OtherLinkage = 918,  ///< A linear symbol belongs with this one.
  Gs1Linkage = 920,
  ReaderInitialisation = 921,
  MacroTerminator = 922,
  MacroField = 923,
  WholeByteLatch = 924,  ///< The number of bytes is a multiple of six.
  UserEci = 925,
  GeneralEci = 926,
  CharsetEci = 927,
  MacroBlock = 928,
};

constexpr bool isEci(int word) { return word >= UserEci && word <= CharsetEci; }

constexpr int kWordsInByteGroup = 5;
constexpr int kBytesInGroup = 6;
constexpr int kWordsInNumericGroup = 15;
constexpr int kSegmentCountField = 1;

/// A codeword of text holds two values of 30. Each submode has a letter or a switch for every value.
constexpr int kTextValues = 30;
enum Submode : std::uint8_t { Upper, Lower, Mixed, Punctuation, NoShift };
/// Bytes 0 to 3 latch to that submode, and 4 to 7 shift to submode `byte - 4` for one value.
constexpr int kFirstShift = 4;
constexpr int kFirstLetter = 8;
constexpr std::string_view kSubmodes{
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ \1\2\7"
    "abcdefghijklmnopqrstuvwxyz \4\2\7"
    "0123456789&\r\t,:#-.$/+%*=^\3 \1\0\7"
    ";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'\0",
    std::size_t{4} * kTextValues};

/// Fifteen codewords make a number of up to 45 decimal digits, the lowest first.
using Digits = FixedVector<std::uint8_t, 3 * kWordsInNumericGroup>;

/// Encoders put a 1 before the digits to keep their leading zeros. Returns whether it was there.
bool toDigits(std::span<const std::uint16_t> words, Digits& digits) {
  for (int carry : words) {
    for (int i = 0; i < digits.size() || carry > 0; ++i) {
      if (i == digits.size()) digits.push(0);
      carry += digits[i] * kBase;
      digits[i] = static_cast<std::uint8_t>(carry % 10);
      carry /= 10;
    }
  }
  if (digits.empty() || digits.back() != 1) return false;
  digits.pop();
  return true;
}

/// The number in two codewords of a macro block, or -1.
int macroNumber(std::span<const std::uint16_t> words) {
  Digits digits;
  if (words.size() > 2 || !toDigits(words, digits)) return -1;
  int number = 0;
  for (int i = digits.size() - 1; i >= 0; --i) number = 10 * number + digits[i];
  return number;
}

class Parser {
 public:
  Parser(std::span<const std::uint16_t> words, Payload& payload) : rest_(words), payload_(payload) {}

  bool parse(Dialect dialect) {
    // The 2D part of a GS1 composite symbol is all in byte compaction, and its bytes are no text.
    const bool isComponent =
        skip(Gs1Linkage) && !rest_.empty() && (rest_[0] == ByteLatch || rest_[0] == WholeByteLatch);
    if (isComponent != (dialect == Dialect::Component)) return false;
    skip(OtherLinkage);
    skip(ReaderInitialisation);
    if (dialect == Dialect::Micro) readFunction(ByteLatch);
    while (!rest_.empty()) {
      if (!(rest_[0] < kBase ? readData() : readFunction(take(1)[0]))) return false;
    }
    if constexpr (kHasRareReaders) {
      if (isComponent) return unpackComponent(payload_);
    }
    return !payload_.bytes.empty();
  }

 private:
  using Words = std::span<const std::uint16_t>;

  Words take(std::size_t count) {
    const Words taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  /// Up to `most` codewords, as far as the next function.
  Words takeData(std::size_t most) {
    std::size_t count = 0;
    while (count < std::min(most, rest_.size()) && rest_[count] < kBase) ++count;
    return take(count);
  }

  bool skip(Function function) {
    const bool isNext = !rest_.empty() && rest_[0] == function;
    if (isNext) take(1);
    return isNext;
  }

  /// No symbol can overfill the payload: a codeword gives three bytes at most.
  void put(int byte) { payload_.push(byte); }

  bool putByte(Words word) {
    if (word.empty() || word[0] > UINT8_MAX) return false;
    put(word[0]);
    return true;
  }

  bool readFunction(int function) {
    // A shift before a function only fills up its codeword.
    shift_ = NoShift;
    switch (function) {
      case TextLatch:
      case NumericLatch:
      case ByteLatch:
      case WholeByteLatch:
        mode_ = function;
        submode_ = Upper;
        if (function == ByteLatch || function == WholeByteLatch) byteWordsLeft_ = countByteWords();
        return true;
      case ByteShift:
        while (!rest_.empty() && isEci(rest_[0])) {
          if (!readFunction(take(1)[0])) return false;
        }
        return putByte(takeData(1));
      case CharsetEci: {
        const Words eci = takeData(1);
        return !eci.empty() && payload_.setCharset(eci[0]);
      }
      // These name no character set.
      case GeneralEci:
        return takeData(2).size() == 2;
      case UserEci:
        return takeData(1).size() == 1;
      case MacroBlock:
        return readMacroBlock();
      default:
        return false;
    }
  }

  bool readData() {
    if (mode_ == NumericLatch) return readNumericGroup();
    if (mode_ != TextLatch) return readBytes();
    const int word = take(1)[0];
    readTextValue(word / kTextValues);
    readTextValue(word % kTextValues);
    return true;
  }

  void readTextValue(int value) {
    const char letter = kSubmodes[(shift_ == NoShift ? submode_ : shift_) * kTextValues + value];
    shift_ = NoShift;
    if (letter >= kFirstLetter) {
      put(letter);
    } else if (letter >= kFirstShift) {
      shift_ = static_cast<Submode>(letter - kFirstShift);
    } else {
      submode_ = static_cast<Submode>(letter);
    }
  }

  bool readNumericGroup() {
    Digits digits;
    if (!toDigits(takeData(kWordsInNumericGroup), digits)) return false;
    for (int i = digits.size() - 1; i >= 0; --i) put('0' + digits[i]);
    return true;
  }

  /// The data codewords from here to the end of byte compaction, which an ECI does not end.
  [[nodiscard]] int countByteWords() const {
    int count = 0;
    for (std::size_t i = 0; i < rest_.size(); ++i) {
      if (rest_[i] < kBase) {
        ++count;
      } else if (isEci(rest_[i])) {
        i += rest_[i] == GeneralEci ? 2 : 1;
      } else {
        break;
      }
    }
    return count;
  }

  /// Five codewords hold six bytes. Those left over hold one each, as do the last five after `ByteLatch`.
  bool readBytes() {
    const bool isGroup = byteWordsLeft_ >= kWordsInByteGroup + (mode_ == ByteLatch ? 1 : 0);
    const Words words = takeData(isGroup ? kWordsInByteGroup : 1);
    byteWordsLeft_ -= static_cast<int>(words.size());
    if (!isGroup) return putByte(words);
    std::uint64_t number = 0;
    for (const int word : words) number = number * kBase + word;
    for (int i = kBytesInGroup - 1; i >= 0; --i) put(static_cast<int>(number >> 8 * i & UINT8_MAX));
    return words.size() == kWordsInByteGroup && number >> 8 * kBytesInGroup == 0;
  }

  /// The segment's index, the file's id, optional fields, and a terminator in the last segment.
  bool readMacroBlock() {
    Sequence& sequence = payload_.sequence.emplace();
    sequence.index = macroNumber(takeData(2));
    writeFileId(takeData(rest_.size()), sequence);
    while (skip(MacroField)) {
      const Words designator = takeData(1);
      if (designator.empty()) return false;
      if (designator[0] == kSegmentCountField) sequence.count = macroNumber(takeData(rest_.size()));
      while (!rest_.empty() && rest_[0] != MacroField && rest_[0] != MacroTerminator) take(1);
    }
    if (skip(MacroTerminator) && sequence.count == 0) sequence.count = sequence.index + 1;
    while (skip(TextLatch)) continue;
    return rest_.empty() && sequence.index >= 0 && (sequence.count == 0 || sequence.count > sequence.index);
  }

  /// Three digits a codeword. Those that find no room are folded into the last that does.
  static void writeFileId(Words words, Sequence& sequence) {
    constexpr std::size_t kRoom = 16;
    constexpr int kFoldFactor = 31;
    for (std::size_t i = 0; i < std::min(words.size(), kRoom); ++i) {
      int word = words[i];
      if (i == kRoom - 1) {
        for (const int extra : words.subspan(kRoom)) word = (word * kFoldFactor + extra) % kBase;
      }
      for (const int place : {100, 10, 1}) sequence.id.push(static_cast<char>('0' + word / place % 10));
    }
  }

  Words rest_;
  Payload& payload_;
  int mode_ = TextLatch;
  Submode submode_ = Upper;
  Submode shift_ = NoShift;
  int byteWordsLeft_ = 0;
};

}  // namespace

bool parseMessage(std::span<const std::uint16_t> codewords, Payload& payload, Dialect dialect) {
  payload.clear();
  payload.identify('L', 2);
  return Parser(codewords, payload).parse(dialect);
}

}  // namespace guardbar::pdf417
