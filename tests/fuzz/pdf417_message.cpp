// PDF417's and MicroPDF417's compaction modes, ECIs and macro block, on any codewords.
#include <memory>
#include <vector>

#include "payload_checks.hpp"
#include "stacked/layout.hpp"
#include "stacked/message.hpp"

using namespace guardbar;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto payload = std::make_unique<Payload>();
  FuzzedDataProvider input(data, size);
  const auto dialect = static_cast<pdf417::Dialect>(input.ConsumeIntegralInRange(0, 1));
  std::vector<std::uint16_t> codewords;
  while (input.remaining_bytes() > 0 && codewords.size() < pdf417::kMaxCells) {
    // Functions and single bytes are few among the values, and a macro block's numbers begin with 111.
    const int kind = input.ConsumeIntegralInRange(0, 7);
    const int least = kind < 2 ? 900 : kind == 2 ? 111 : 0;
    const int most = kind < 2 ? 928 : kind == 2 ? 111 : kind < 6 ? 255 : 899;
    codewords.push_back(input.ConsumeIntegralInRange(least, most));
  }
  if (!pdf417::parseMessage(codewords, *payload, dialect)) return 0;

  expect(static_cast<std::size_t>(payload->bytes.size()) <= 3 * codewords.size(),
         "three bytes a codeword at most");
  if (auto& part = payload->sequence; part) {
    expect(isDigits(part->id.view()) && part->id.size() % 3 == 0, "three digits a codeword of the file's id");
    if (part->count == 0) part->count = part->index + 1;  // This format alone need not say.
  }
  expectWellFormed(Format::Pdf417, *payload);
  return 0;
}
