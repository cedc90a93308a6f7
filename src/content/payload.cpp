#include "content/payload.hpp"

#include "content/gs1.hpp"

namespace guardbar {

bool Payload::append(std::string_view text) {
  for (const char letter : text) {
    if (!push(letter)) return false;
  }
  return true;
}

bool Payload::appendDigits(int value, int count) {
  const int start = bytes.size();
  if (value < 0 || start + count > kMaxPayloadBytes) return false;
  bytes.resize(start + count);
  for (int i = count - 1; i >= 0; --i, value /= 10) bytes[start + i] = '0' + value % 10;
  return value == 0;
}

bool Payload::setCharset(int eci) {
  if (eci > kMaxEci) return false;
  if (!charsets.empty() && charsets.back().start == bytes.size()) charsets.pop();
  const int current = charsets.empty() ? CharsetRun::kUndeclared : charsets.back().eci;
  return eci == current || charsets.push({bytes.size(), eci});
}

void Payload::identify(char letter, int modifier) {
  symbologyIdentifier.clear();
  symbologyIdentifier.push(']');
  symbologyIdentifier.push(letter);
  symbologyIdentifier.push(static_cast<char>('0' + modifier));
}

bool Payload::setSequence(int index, int count, int id) {
  Sequence part{index, count, {}};
  int place = 1;
  while (place <= id / 10) place *= 10;
  for (; place > 0; place /= 10) part.id.push(static_cast<char>('0' + id / place % 10));
  sequence = part;
  return index < count;
}

Barcode barcodeOf(Format format, const Payload& payload, const Quad& corners) {
  Barcode barcode{};
  barcode.format = format;
  barcode.symbologyIdentifier = payload.symbologyIdentifier;
  barcode.corners = corners;
  barcode.bytes = {payload.bytes.begin(), payload.bytes.end()};
  barcode.charsets = {payload.charsets.begin(), payload.charsets.end()};
  barcode.sequence = payload.sequence;
  const bool fits =
      barcode.text.append({reinterpret_cast<const char*>(barcode.bytes.data()), barcode.bytes.size()});
  if (payload.isGs1) findGs1Gtin(barcode);
  if (!fits) barcode.text.clear();
  return barcode;
}

}  // namespace guardbar
