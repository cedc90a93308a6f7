#include "content/payload.hpp"

#include "content/gs1.hpp"

namespace guardbar {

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
