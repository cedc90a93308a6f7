// Error correction in every field, on blocks with any damage and any doubts.
#include <memory>
#include <vector>

#include "correction/block_corrector.hpp"
#include "input.hpp"
#include "synthesis/check_codewords.hpp"

using namespace guardbar;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto corrector = std::make_unique<BlockCorrector>();
  FuzzedDataProvider input(data, size);
  BlockCode code{input.PickValueInArray(
      {kField16, kField64, kField256, kQrField256, kField929, kField1024, kField4096})};
  const int largest = code.field.size - 1;
  const int length = input.ConsumeIntegralInRange(2, std::min(largest, 70));
  code.firstRoot = input.ConsumeIntegralInRange(0, 1);
  code.checkCount = input.ConsumeIntegralInRange(1, length - 1);
  code.reserved = input.ConsumeIntegralInRange(0, 3);
  std::vector<int> printed(length - code.checkCount);
  for (int& value : printed) value = input.ConsumeIntegralInRange(0, largest);
  synthesis::appendCheckCodewords(code, printed);

  std::vector<int> read = printed;
  std::vector<float> doubts(length);
  while (input.remaining_bytes() > 0) {
    const int position = input.ConsumeIntegralInRange(0, length - 1);
    if (input.ConsumeBool()) read[position] = input.ConsumeIntegralInRange(0, largest);
    doubts[position] = static_cast<float>(input.ConsumeIntegralInRange(0, 4)) / 4;
  }
  std::vector<InspectedCodeword> block(length);
  int spent = 0;
  for (int i = 0; i < length; ++i) {
    block[i].value = read[i];
    spent += doubts[i] == kUnread ? 1 : 2 * static_cast<int>(read[i] != printed[i]);
  }

  Work work(1e6F);
  const std::optional<float> safety = corrector->correct(code, block, doubts, work);
  std::vector<int> values(length);
  for (int i = 0; i < length; ++i) values[i] = block[i].value;
  // Four check codewords to spare are worth the least safety in any field.
  if (spent + 4 <= code.checkCount) expect(safety && values == printed, "a repair within the capacity");
  if (!safety) {
    expect(values == read, "a failure to change nothing");
    return 0;
  }
  expect(*safety >= kLeastSafetyBits, "the least safety");
  std::vector<int> encoded(values.begin(), values.end() - code.checkCount);
  synthesis::appendCheckCodewords(code, encoded);
  expect(encoded == values, "a sound block");
  return 0;
}
