// Profiles of any length and content, through both readers and the verdict.
#include <cmath>
#include <memory>
#include <vector>

#include "input.hpp"
#include "linear/read/reader.hpp"
#include "synthesis/trial.hpp"

using namespace guardbar;

namespace {

std::vector<float> takeSamples(FuzzedDataProvider& input) {
  const auto bytes = input.ConsumeRemainingBytes<std::uint8_t>();
  return {bytes.begin(), bytes.end()};
}

/// Each byte is the width of a bar or a space.
std::vector<float> takeBars(FuzzedDataProvider& input) {
  synthesis::Random random(input.ConsumeIntegral<std::uint8_t>());
  auto exposure = synthesis::randomExposure(input.ConsumeFloatingPointInRange(0.0F, 2.0F), random);
  synthesis::Widths widths{1};
  for (const std::uint8_t byte : input.ConsumeBytes<std::uint8_t>(1200))
    widths.push_back(byte < 240 ? 1 + byte % 4 : byte - 235);
  exposure.from = -input.ConsumeIntegralInRange(0, 15);
  exposure.to = synthesis::totalOf(widths) + random.real(0, 15);
  return renderProfile(widths, exposure, random);
}

/// Chance seldom makes a symbol, so this crops a simulated one, and overwrites some of it.
std::vector<float> takeDamagedTrial(FuzzedDataProvider& input) {
  std::vector<float> gray = synthesis::trialOf(input.ConsumeIntegral<std::uint16_t>()).gray;
  if (input.ConsumeBool()) gray.resize(input.ConsumeIntegralInRange<std::size_t>(1, gray.size()));
  for (int count = input.ConsumeIntegralInRange(0, 20); count > 0; --count) {
    const auto at = input.ConsumeIntegralInRange<std::size_t>(0, gray.size() - 1);
    gray[at] = input.ConsumeIntegral<std::uint8_t>();
  }
  return gray;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  const Options options = takeOptions(input);
  Tally tally;
  const Request request{
      .effort = input.PickValueInArray({Effort::Edges, Effort::Quick, Effort::Deep}),
      .source = input.PickValueInArray({Source::Still, Source::Video}),
      .tally = input.ConsumeBool() ? &tally : nullptr,
      .role = input.PickValueInArray({Role::Symbol, Role::Symbol, Role::Symbol, Role::AddOn, Role::Row})};
  const auto units = static_cast<float>(input.ConsumeIntegralInRange(0, 20'000));
  const bool cutAtStart = input.ConsumeBool();
  const bool cutAtEnd = input.ConsumeBool();
  const std::vector<float> gray = input.PickValueInArray({takeSamples, takeBars, takeDamagedTrial})(input);

  const auto reader = std::make_unique<Reader>(options);
  expect(reader->reserve(), "enough memory");
  // A second reading meets the first in the tally.
  for (int reads = request.tally == nullptr ? 1 : 2; reads > 0; --reads) {
    Work work(units);
    const Reading reading = reader->read({gray, cutAtStart, cutAtEnd}, request, work);
    if (!reading.convincing()) continue;
    const Candidate& candidate = reading.candidate;
    expect(candidate.bounds.size() == candidate.values.size() + 1, "a bound on each side of each character");
    expect(std::isfinite(candidate.start() + candidate.end() + candidate.residual), "finite measurements");
    if (candidate.symbology->role != Role::AddOn && !reading.interpretation.isRow)
      expectWellFormed(reading.interpretation.content);
  }
  return 0;
}
