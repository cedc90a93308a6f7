#include "content/payload.hpp"

#include "content/gs1.hpp"
#include "content/gtin.hpp"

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

bool Payload::isApplicationIndicator() const {
  if (bytes.size() != 1) return bytes.size() == 2 && isAllDigits(text());
  const int lowerCase = bytes[0] | ('a' - 'A');
  return lowerCase >= 'a' && lowerCase <= 'z';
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
  if (!barcode.text.append(payload.text())) barcode.text.clear();
  // A later part of a structured append may begin in the middle of an element.
  if (payload.sequence && payload.sequence->index > 0) return barcode;
  barcode.gtin = gtinIn(payload.text(), payload.isGs1);
  return barcode;
}

}  // namespace guardbar
