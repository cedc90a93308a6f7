// The compaction of GS1 DataBar Expanded (ISO/IEC 24724): a method, its compressed fields, then general text.
#include "linear/symbology/databar_expanded_text.hpp"

#include "content/gs1.hpp"
#include "content/gtin.hpp"
#include "linear/symbology/databar_character.hpp"

namespace guardbar {
namespace {

enum class Mode : std::uint8_t { Numeric, Alphanumeric, Iso646 };

/// What follows an FNC1 among letters. The standard says digits; some encoders stay in the mode they were in.
enum class AfterFnc1 : std::uint8_t { Numeric, SameMode };

class TextDecoder {
 public:
  TextDecoder(const ExpandedData& data, AfterFnc1 afterFnc1, Content& content)
      : data_(data), afterFnc1_(afterFnc1), content_(content) {
    content_.text.clear();
  }

  [[nodiscard]] bool metFnc1AmongLetters() const { return metFnc1AmongLetters_; }

  bool decode() {
    take(1);  // Whether a two-dimensional component stands above.
    if (takeIf(0b1, 1)) {
      take(kLengthBits);
      appendGtin(take(4));
      appendGeneral();
    } else if (takeIf(0b00, 2)) {
      take(kLengthBits);
      appendGeneral();
    } else if (takeIf(0b010, 3)) {
      appendShortWeight(take(1) == 1);
    } else if (takeIf(0b0110, 4)) {
      appendPrice(take(1) == 1);
    } else {
      take(4);
      appendWeightAndDate();
    }
    while (!content_.text.empty() && content_.text.back() == kGs1Separator) content_.text.pop();
    return valid_ && !content_.text.empty();
  }

 private:
  /// They repeat what the check character says of the symbol's length.
  static constexpr int kLengthBits = 2;
  /// The first digit of a GTIN whose item is sold by weight or price.
  static constexpr int kVariableMeasure = 9;

  [[nodiscard]] int bitsLeft() const { return data_.size() * kExpandedCharacterBits - position_; }

  /// Bits past the end are zeros.
  [[nodiscard]] int peek(int count) const {
    int bits = 0;
    for (int at = position_; at < position_ + count; ++at) {
      const int character = at / kExpandedCharacterBits;
      const int shift = kExpandedCharacterBits - 1 - at % kExpandedCharacterBits;
      bits = bits << 1 | (character < data_.size() ? data_[character] >> shift & 1 : 0);
    }
    return bits;
  }

  int take(int count) {
    valid_ &= count <= bitsLeft();
    const int bits = peek(count);
    position_ += count;
    return bits;
  }

  bool takeIf(int bits, int count) {
    if (count > bitsLeft() || peek(count) != bits) return false;
    position_ += count;
    return true;
  }

  void append(int letter) { content_.text.push(static_cast<char>(letter)); }

  void appendNumber(int number, int digits) {
    int limit = 1;
    for (int i = 0; i < digits; ++i) limit *= 10;
    valid_ &= number < limit;
    appendDecimal(number, digits, content_);
  }

  void appendGtin(int firstDigit) {
    appendNumber(1, 2);
    appendNumber(firstDigit, 1);
    for (int i = 0; i < 4; ++i) appendNumber(take(10), 3);
    appendNumber(gtinCheckDigit({&content_.text[2], 13}), 1);
  }

  void appendShortWeight(bool pounds) {
    appendGtin(kVariableMeasure);
    const int weight = take(15);
    const bool thousandths = pounds && weight >= 10'000;
    appendNumber(!pounds ? 3103 : thousandths ? 3203 : 3202, 4);
    appendNumber(thousandths ? weight - 10'000 : weight, 6);
    valid_ &= bitsLeft() == 0;
  }

  void appendPrice(bool withCurrency) {
    take(kLengthBits);
    appendGtin(kVariableMeasure);
    appendNumber((withCurrency ? 3930 : 3920) + take(2), 4);
    if (withCurrency) appendNumber(take(10), 3);
    appendGeneral();
  }

  void appendWeightAndDate() {
    constexpr int kNoDate = 38'400;
    const int dateIdentifier = 11 + 2 * take(2);
    const int weightIdentifier = take(1) == 1 ? 320 : 310;
    appendGtin(kVariableMeasure);
    const int weight = take(20);
    appendNumber(weightIdentifier, 3);
    appendNumber(weight / 100'000, 1);
    appendNumber(weight % 100'000, 6);
    if (const int date = take(16); date != kNoDate) {
      appendNumber(dateIdentifier, 2);
      appendNumber(date / 384, 2);
      appendNumber(date % 384 / 32 + 1, 2);
      appendNumber(date % 32, 2);
    }
    valid_ &= bitsLeft() == 0;
  }

  /// Ends where too few bits are left for a character. The padding is latches, which add no text.
  void appendGeneral() {
    while (valid_ && bitsLeft() >= (mode_ == Mode::Numeric ? 4 : 5)) {
      if (mode_ == Mode::Numeric) {
        takeNumeric();
      } else {
        takeLetter();
      }
    }
  }

  void appendDigitOrSeparator(int value) { append(value == 10 ? kGs1Separator : '0' + value); }

  void takeNumeric() {
    if (takeIf(0b0000, 4)) {
      mode_ = Mode::Alphanumeric;
    } else if (bitsLeft() < 7) {  // A last, odd digit.
      const int digit = take(4) - 1;
      valid_ &= digit <= 10;
      appendDigitOrSeparator(digit);
    } else {
      const int pair = take(7) - 8;
      appendDigitOrSeparator(pair / 11);
      appendDigitOrSeparator(pair % 11);
    }
  }

  void takeLetter() {
    if (takeIf(0b000, 3)) {
      mode_ = Mode::Numeric;
    } else if (takeIf(0b00100, 5)) {
      mode_ = mode_ == Mode::Iso646 ? Mode::Alphanumeric : Mode::Iso646;
    } else if (peek(1) == 0) {
      const int value = take(5) - 5;
      appendDigitOrSeparator(value);
      metFnc1AmongLetters_ |= value == 10;
      if (value == 10 && afterFnc1_ == AfterFnc1::Numeric) mode_ = Mode::Numeric;
    } else if (mode_ == Mode::Alphanumeric) {
      const int value = take(6) - 32;
      value < 26 ? append('A' + value) : appendFrom("*,-./", value - 26);
    } else if (peek(7) < 116) {
      const int value = take(7) - 64;
      append(value < 26 ? 'A' + value : 'a' + value - 26);
    } else {
      appendFrom("!\"%&'()*+,-./:;<=>?_ ", take(8) - 232);
    }
  }

  void appendFrom(std::string_view letters, std::size_t index) {
    valid_ &= index < letters.size();
    if (valid_) append(letters[index]);
  }

  const ExpandedData& data_;
  AfterFnc1 afterFnc1_;
  Content& content_;
  int position_ = 0;
  Mode mode_ = Mode::Numeric;
  bool valid_ = true;
  bool metFnc1AmongLetters_ = false;
};

}  // namespace

bool decodeExpandedText(const ExpandedData& data, Content& content) {
  // The check character covers the bits and not their meaning, so only the text can tell the two apart.
  for (const AfterFnc1 afterFnc1 : {AfterFnc1::Numeric, AfterFnc1::SameMode}) {
    TextDecoder decoder(data, afterFnc1, content);
    const bool valid = decoder.decode();
    if (!decoder.metFnc1AmongLetters()) return valid;
    if (valid && isWellFormedGs1(content.text.view())) return true;
  }
  return false;
}

}  // namespace guardbar
