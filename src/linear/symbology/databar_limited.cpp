// GS1 DataBar Limited (ISO/IEC 24724).
#include <array>

#include "linear/symbology/databar_character.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

constexpr std::array<DataBarCharacters::Group, 7> kGroups{{{17, 6, 6538, 28},
                                                           {13, 5, 875, 728},
                                                           {9, 3, 28, 6454},
                                                           {15, 5, 2415, 203},
                                                           {11, 4, 203, 2408},
                                                           {19, 8, 17094, 1},
                                                           {7, 1, 1, 16632}}};
constexpr DataBarCharacters kCharacters{
    .elements = 14, .modules = 26, .narrowInMajor = false, .groups = kGroups};
constexpr std::uint64_t kCharacterCount = 2'013'571;
/// A GTIN begins with 0 or 1 here. The offset is added when a two-dimensional component stands above.
constexpr std::uint64_t kNumbers = 2'000'000'000'000;
constexpr std::uint64_t kLinkageOffset = 2'015'133'531'096;
constexpr int kModulus = 89;

/// A check character has six spaces in 8 modules and six bars in 8, and then two narrow elements. Each six
/// are one of 21 in the order of a dictionary, and the standard picks these runs of 21 * spaces + bars.
constexpr auto kCheckPatterns = [] {
  struct Run {
    int first;
    int last;
  };
  constexpr std::array<Run, 16> kRuns{{{0, 43},
                                       {45, 45},
                                       {52, 52},
                                       {57, 57},
                                       {63, 66},
                                       {73, 79},
                                       {82, 82},
                                       {126, 130},
                                       {132, 132},
                                       {141, 146},
                                       {210, 217},
                                       {220, 220},
                                       {316, 320},
                                       {322, 323},
                                       {326, 326},
                                       {337, 337}}};
  std::array<Pattern, 21> sixes{};  // With a digit left free between each two.
  int count = 0;
  for (int first = 0; first < 6; ++first) {
    for (int second = 0; second <= first; ++second)
      sixes[count++] = 0x010101010101 + (Pattern{1} << 8 * first) + (Pattern{1} << 8 * second);
  }
  std::array<Pattern, kModulus> patterns{};
  count = 0;
  for (const Run run : kRuns) {
    for (int i = run.first; i <= run.last; ++i)
      patterns[count++] = (sixes[i / 21] << 4 | sixes[i % 21]) << 8 | 0x11;
  }
  return patterns;
}();
constexpr Alphabet kCheck{.elements = 14, .patterns = kCheckPatterns};

Interpretation interpret(Values values, const Options& /*options*/) {
  const auto left = static_cast<int>(values[1]);
  const auto right = static_cast<int>(values[3]);
  std::uint64_t number = kCharacterCount * left + right;
  if (number >= kLinkageOffset) number -= kLinkageOffset;

  Interpretation result;
  setDataBarGtin(number, result.content);
  if (number >= kNumbers) result.failure = Failure::UnreadableCharacter;
  const int sum = kCharacters.weightedSum(left, 0, kModulus) + kCharacters.weightedSum(right, 1, kModulus);
  result.check(sum % kModulus, static_cast<int>(values[2]));
  return result;
}

constexpr std::array kHead{&kGuard<0x1>, &kForward<kCharacters>, &kCheck, &kForward<kCharacters>};
constexpr float kCheckBits = 6.5F;

}  // namespace

constexpr Symbology kDataBarLimited{.formats = {Format::DataBar},
                                    .head = kHead,
                                    .stop = &kGuard<0x11>,
                                    .foundBy = FoundBy::Finders,
                                    .endsInSpace = true,
                                    .checkBits = kCheckBits,
                                    .interpret = interpret};

}  // namespace guardbar
