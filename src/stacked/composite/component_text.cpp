#include "stacked/composite/component_text.hpp"

#include <algorithm>

#include "content/gs1.hpp"
#include "content/gs1_compaction.hpp"

namespace guardbar::pdf417 {
namespace {

/// More than the largest PDF417 holds.
constexpr int kMostBytes = 1'200;
using Bytes = std::array<std::uint8_t, kMostBytes>;

/// A production or expiry date, a batch, or both.
void readDateAndBatch(Gs1Unpacker& bits) {
  if (!bits.takeIf(0b11, 2)) {
    const int date = bits.take(16);
    bits.appendNumber(bits.take(1) == 0 ? 11 : 17, 2);
    bits.appendDate(date);
  }
  bits.imply("10");
  bits.appendGeneral();
}

/// Capitals in five bits and digits in six, up to an FNC1.
void readCapitals(Gs1Unpacker& bits) {
  constexpr int kCapitals = 26;
  constexpr int kFnc1 = 31;
  while (bits.bitsLeft() >= 5 && bits.peek(5) != kFnc1) {
    const bool isCapital = bits.peek(5) < kCapitals;
    // The padding may end in a part of an FNC1.
    if (!isCapital && bits.bitsLeft() < 6) return;
    bits.append(isCapital ? 'A' + bits.take(5) : '0' + bits.take(6) - 2 * kCapitals);
  }
  if (!bits.takeIf(kFnc1, 5)) return;
  bits.append(kGs1Separator);
  bits.appendGeneral();
}

/// Identifier 90, whose value begins with up to three digits and a capital.
void readMutuallyAgreed(Gs1Unpacker& bits) {
  const bool isAlphanumeric = bits.take(1) == 0;
  const bool isCapitals = !isAlphanumeric && bits.take(1) == 1;
  if (bits.take(1) == 1) bits.implyAfterSeparator(bits.take(1) == 0 ? "21" : "8004");
  const bool isLong = bits.takeIf(0b11111, 5);
  const int number = bits.take(isLong ? 10 : 5);
  const int capital = isLong ? 'A' + bits.take(5) : "BDHIJKLNPQRSTVWZ"[bits.take(4)];
  bits.require(capital <= 'Z');
  bits.appendNumber(90, 2);
  if (number > 0) bits.appendNumber(number, number < 10 ? 1 : number < 100 ? 2 : 3);
  bits.append(capital);
  if (isCapitals) return readCapitals(bits);
  bits.appendGeneral(isAlphanumeric ? Gs1Unpacker::Mode::Alphanumeric : Gs1Unpacker::Mode::Numeric);
}

void readFields(Gs1Unpacker& bits) {
  if (bits.take(1) == 0) return bits.appendGeneral();
  bits.take(1) == 0 ? readDateAndBatch(bits) : readMutuallyAgreed(bits);
}

bool unpack(const Bytes& bytes, int bitCount, Payload& payload) {
  payload.clear();
  payload.identify('e', 0);
  payload.isGs1 = true;
  const std::span text(reinterpret_cast<char*>(payload.bytes.data()), kMaxPayloadBytes);
  payload.bytes.resize(Gs1Unpacker::unpack({bytes.data(), bitCount}, readFields, text));
  return !payload.bytes.empty();
}

}  // namespace

/// Each seven codewords are a number of 69 bits in base 928. The n that are left over have 10 n - 1 bits.
bool parseSmallComponent(std::span<const std::uint16_t> codewords, Payload& payload) {
  constexpr int kBase = 928;
  constexpr std::size_t kGroup = 7;
  Bytes bytes{};
  int end = 0;
  while (!codewords.empty()) {
    const auto group = codewords.first(std::min(codewords.size(), kGroup));
    codewords = codewords.subspan(group.size());
    const int first = end;
    end += 10 * static_cast<int>(group.size()) - 1;
    if (end > 8 * kMostBytes) return false;
    for (int carry : group) {
      if (carry >= kBase) return false;
      for (int at = end - 1; at >= first; --at, carry >>= 1) {
        const int shift = 7 - at % 8;
        const int bit = bytes[at / 8] >> shift & 1;
        carry += bit * kBase;
        bytes[at / 8] ^= (bit ^ (carry & 1)) << shift;
      }
      if (carry != 0) return false;
    }
  }
  return unpack(bytes, end, payload);
}

bool unpackComponent(Payload& payload) {
  Bytes bytes;
  const int count = payload.bytes.size();
  if (count > kMostBytes) return false;
  std::copy_n(payload.bytes.begin(), count, bytes.begin());
  return unpack(bytes, 8 * count, payload);
}

}  // namespace guardbar::pdf417
