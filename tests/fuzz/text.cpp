// Each format's checks and text decoding, on any values from the right alphabets.
#include <vector>

#include "content/gs1.hpp"
#include "input.hpp"
#include "linear/symbology/databar_expanded_text.hpp"
#include "linear/symbology/symbology.hpp"

using namespace guardbar;

namespace {

/// A symbol's values, and how many each could have been.
struct Characters {
  std::vector<Value> values;
  std::vector<int> counts;
};

int countOf(const Alphabet& alphabet) {
  if (alphabet.valueOf == nullptr) return static_cast<int>(alphabet.patterns.size());
  if (alphabet.modules == 26) return 2'013'571;
  return alphabet.modules == 15 ? 1597 : alphabet.modules == 16 ? 2841 : 4192;
}

void takeRow(const Symbology& symbology, FuzzedDataProvider& input, Characters& characters) {
  const int fewest = static_cast<int>(symbology.head.size()) + symbology.minBody;
  int stopAt = symbology.body.empty() ? fewest : input.ConsumeIntegralInRange(fewest, kMaxCharacters - 1);
  while (symbology.stopAt(stopAt) == nullptr) --stopAt;
  for (int index = 0; index <= stopAt; ++index) {
    characters.counts.push_back(
        countOf(index == stopAt ? *symbology.stopAt(index) : *symbology.alphabetAt(index)));
    characters.values.push_back(input.ConsumeIntegralInRange(0, characters.counts.back() - 1));
  }
}

void fuzzSymbol(FuzzedDataProvider& input) {
  const Options options = takeOptions(input);
  const auto all = symbologies();
  const auto index = input.ConsumeIntegralInRange<std::size_t>(0, all.size() - 1);
  const Symbology& symbology = *all[index];
  Characters characters;
  takeRow(symbology, input, characters);

  // Chance seldom passes a check, so the expected value is tried in each place where a format keeps one.
  auto& values = characters.values;
  Interpretation result = symbology.interpret(values, options);
  for (const std::size_t place : {values.size() - 2, values.size() - 3, values.size() - 2, std::size_t{1}}) {
    if (result.failure != Failure::CheckDigit) break;
    if (result.expectedCheck < 0 || result.expectedCheck >= characters.counts[place]) continue;
    values[place] = result.expectedCheck;
    result = symbology.interpret(values, options);
  }

  if (result.failure != Failure::None || result.isRow) return;
  expect(result.expectedCheck == result.foundCheck, "a right check value");
  if (symbology.role == Role::AddOn) {
    expect(isDigits(result.content.text.view()), "digits in an add-on");
  } else {
    expect(symbology.formats.has(result.content.format), "one of the description's formats");
    expectWellFormed(result.content);
  }
}

/// Directly, since few symbols get past the finder order.
void fuzzExpandedText(FuzzedDataProvider& input) {
  ExpandedData data;
  while (!data.full() && (data.size() < 3 || input.remaining_bytes() > 0)) {
    data.push(input.ConsumeIntegralInRange(0, (1 << kExpandedCharacterBits) - 1));
  }
  Content content;
  if (!decodeExpandedText(data, content)) return;
  expect(!content.text.full(), "text that fits");
  for (const char letter : content.text)
    expect(letter == kGs1Separator || (letter >= ' ' && letter <= 'z'), "GS1's letters");
  content.gtin = gtinIn(content.text.view(), true);
  content.symbologyIdentifier.append("]e0");
  expectWellFormed(content);
}

void fuzzGs1(FuzzedDataProvider& input) {
  Content content;
  content.text.append(input.ConsumeRemainingBytesAsString());
  content.gtin = gtinIn(content.text.view(), true);
  expect(content.text.view().find(content.gtin.view()) != std::string_view::npos, "a GTIN from the text");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  input.PickValueInArray({fuzzSymbol, fuzzSymbol, fuzzExpandedText, fuzzGs1})(input);
  return 0;
}
