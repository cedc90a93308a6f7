// The compaction of GS1 DataBar Expanded (ISO/IEC 24724): a method, its compressed fields, then general text.
#include "linear/symbology/databar_expanded_text.hpp"

#include <limits>

#include "content/gs1_compaction.hpp"
#include "content/gtin.hpp"

namespace guardbar {
namespace {

/// They repeat what the check character says of the symbol's length.
constexpr int kLengthBits = 2;
/// The first digit of a GTIN whose item is sold by weight or price.
constexpr int kVariableMeasure = 9;

void appendGtin(int firstDigit, Gs1Unpacker& bits) {
  bits.appendNumber(1, 2);
  bits.appendNumber(firstDigit, 1);
  for (int i = 0; i < 4; ++i) bits.appendNumber(bits.take(10), 3);
  if (bits.text().size() == 15) bits.appendNumber(gtinCheckDigit({&bits.text()[2], 13}), 1);
}

void appendShortWeight(bool pounds, Gs1Unpacker& bits) {
  appendGtin(kVariableMeasure, bits);
  const int weight = bits.take(15);
  const bool thousandths = pounds && weight >= 10'000;
  bits.appendNumber(!pounds ? 3103 : thousandths ? 3203 : 3202, 4);
  bits.appendNumber(thousandths ? weight - 10'000 : weight, 6);
  bits.require(bits.bitsLeft() == 0);
}

void appendPrice(bool withCurrency, Gs1Unpacker& bits) {
  bits.take(kLengthBits);
  appendGtin(kVariableMeasure, bits);
  bits.appendNumber((withCurrency ? 3930 : 3920) + bits.take(2), 4);
  if (withCurrency) bits.appendNumber(bits.take(10), 3);
  bits.appendGeneral();
}

void appendWeightAndDate(Gs1Unpacker& bits) {
  constexpr int kNoDate = 38'400;
  const int dateIdentifier = 11 + 2 * bits.take(2);
  const int weightIdentifier = bits.take(1) == 1 ? 320 : 310;
  appendGtin(kVariableMeasure, bits);
  const int weight = bits.take(20);
  bits.appendNumber(weightIdentifier, 3);
  bits.appendNumber(weight / 100'000, 1);
  bits.appendNumber(weight % 100'000, 6);
  if (const int date = bits.take(16); date != kNoDate) {
    bits.appendNumber(dateIdentifier, 2);
    bits.appendDate(date);
  }
  bits.require(bits.bitsLeft() == 0);
}

void readFields(Gs1Unpacker& bits) {
  bits.take(1);  // Whether a two-dimensional component stands above.
  if (bits.takeIf(0b1, 1)) {
    bits.take(kLengthBits);
    appendGtin(bits.take(4), bits);
    bits.appendGeneral();
  } else if (bits.takeIf(0b00, 2)) {
    bits.take(kLengthBits);
    bits.appendGeneral();
  } else if (bits.takeIf(0b010, 3)) {
    appendShortWeight(bits.take(1) == 1, bits);
  } else if (bits.takeIf(0b0110, 4)) {
    appendPrice(bits.take(1) == 1, bits);
  } else {
    bits.take(4);
    appendWeightAndDate(bits);
  }
}

}  // namespace

bool decodeExpandedText(const ExpandedData& data, Content& content) {
  std::array<std::uint8_t, sizeof(ExpandedData)> bytes{};
  const int count = data.size() * kExpandedCharacterBits;
  for (int at = 0; at < count; ++at) {
    const int bit =
        data[at / kExpandedCharacterBits] >> (kExpandedCharacterBits - 1 - at % kExpandedCharacterBits) & 1;
    bytes[at / 8] |= bit << (7 - at % 8);
  }
  auto& text = content.text;
  text.resize(std::numeric_limits<int>::max());
  text.resize(Gs1Unpacker::unpack({bytes.data(), count}, readFields, {text.begin(), text.end()}));
  return !text.empty();
}

}  // namespace guardbar
