// The parsers of MaxiCode and of the 2D parts of composite symbols, on any codewords.
#include <memory>
#include <vector>

#include "grid/maxi_code/maxi_message.hpp"
#include "payload_checks.hpp"
#include "stacked/composite/component_text.hpp"

using namespace guardbar;

namespace {

void fuzzMaxiCode(FuzzedDataProvider& input, Payload& payload) {
  constexpr std::size_t kMostData = 94;
  std::vector<std::uint8_t> codewords = input.ConsumeBytes<std::uint8_t>(kMostData);
  for (std::uint8_t& codeword : codewords) codeword %= 64;
  if (maxi::parseMessage(codewords, payload)) expectWellFormed(Format::MaxiCode, payload);
}

bool parseComponent(FuzzedDataProvider& input, Payload& payload) {
  if (input.ConsumeBool()) {
    payload.clear();
    payload.append(input.ConsumeRemainingBytesAsString());
    return pdf417::unpackComponent(payload);
  }
  std::vector<std::uint16_t> codewords;
  while (input.remaining_bytes() > 0) codewords.push_back(input.ConsumeIntegralInRange(0, 928));
  return pdf417::parseSmallComponent(codewords, payload);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto payload = std::make_unique<Payload>();
  FuzzedDataProvider input(data, size);
  if (input.ConsumeBool()) {
    fuzzMaxiCode(input, *payload);
  } else if (parseComponent(input, *payload)) {
    const auto isOfGs1 = [](int byte) { return byte == 29 || (byte >= ' ' && byte <= 'z'); };
    expect(std::all_of(payload->bytes.begin(), payload->bytes.end(), isOfGs1), "only GS1's characters");
    expect(payload->bytes.back() != 29, "no separator at the end");
  }
  return 0;
}
