// The parsers of QR Code, Micro QR, rMQR, Data Matrix and Aztec, on any bits.
#include <memory>
#include <vector>

#include "content/digital_link.hpp"
#include "grid/aztec/aztec_characters.hpp"
#include "grid/data_matrix/data_matrix_encodations.hpp"
#include "grid/qr/qr_segments.hpp"
#include "grid/qr/qr_sizes.hpp"
#include "payload_checks.hpp"

using namespace guardbar;

namespace {

bool parse(Format format, FuzzedDataProvider& input, Payload& payload) {
  const int version = input.ConsumeIntegralInRange(1, qrVersionCount(format));
  const int unusedBits = input.ConsumeIntegralInRange(0, 7);
  // Repeating the input reaches the payload's limits without a long one.
  const int copies = input.ConsumeIntegral<std::uint8_t>() == 1 ? 40 : 1;
  const auto piece = input.ConsumeRemainingBytes<std::uint8_t>();
  std::vector<std::uint8_t> bytes(copies * piece.size());
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = piece[i % piece.size()];

  if (format == Format::DataMatrix) return parseDataMatrixCodewords(bytes, payload);
  const BitReader bits(bytes.data(), std::max(0, 8 * static_cast<int>(bytes.size()) - unusedBits));
  if (format == Format::Aztec) return parseAztecCharacters(bits, payload);
  return parseQrSegments(bits, format, version, payload) != QrStream::Malformed;
}

void fuzzDigitalLink(FuzzedDataProvider& input) {
  std::string address = "https://";
  while (input.remaining_bytes() > 0) {
    address +=
        input.PickValueInArray<const char*>({"/", "/01/", "/10/", "09506000134352", "0", "a", "?", "#"});
  }
  const auto gtin = digitalLinkGtin(address);
  expect(gtin.empty() || (gtin.size() == 14 && hasGtinCheckDigit(gtin.view())), "a valid GTIN or none");
  expect(gtin.empty() || address.find("01") < address.find('#'), "a GTIN from before the fragment");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto payload = std::make_unique<Payload>();
  FuzzedDataProvider input(data, size);
  if (input.ConsumeIntegralInRange(0, 7) == 7) {
    fuzzDigitalLink(input);
    return 0;
  }
  const Format format = input.PickValueInArray(
      {Format::QrCode, Format::MicroQrCode, Format::RmQrCode, Format::DataMatrix, Format::Aztec});
  payload->clear();
  if (parse(format, input, *payload)) expectWellFormed(format, *payload);
  return 0;
}
