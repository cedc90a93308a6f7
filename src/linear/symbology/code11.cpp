// Code 11 (USD-8).
#include <array>

#include "linear/symbology/descriptions.hpp"
#include "linear/symbology/weighted_sum.hpp"

namespace guardbar {
namespace {

/// The first three have one wide element, and the rest two.
constexpr std::array<Pattern, 11> kPatterns{0x11112, 0x21111, 0x11211, 0x21112, 0x12112, 0x22111,
                                            0x11212, 0x21211, 0x12211, 0x11122, 0x21121};
constexpr std::string_view kLetters = "09-12345678";
constexpr Value kValueOfDash = 10;
constexpr Alphabet kData{.elements = 5, .patterns = kPatterns};
constexpr const Alphabet& kEnd = kGuard<0x11221>;

/// A symbol with more characters than this usually has both check characters.
constexpr std::size_t kMostWithOneCheck = 10;

Interpretation interpret(Values values, const Options& options) {
  Interpretation result;
  Content& content = result.content;
  content.format = Format::Code11;
  FixedVector<Value, kMaxCharacters> numbers;
  for (const int value : values.subspan(1, values.size() - 2)) {
    content.text.push(kLetters[value]);
    numbers.push(kLetters[value] == '-' ? kValueOfDash : kLetters[value] - '0');
  }
  const Values all{numbers.begin(), numbers.end()};
  const bool hasTwo = options.code11Check == Code11Check::Two ||
                      (options.code11Check == Code11Check::Auto && all.size() > kMostWithOneCheck);
  content.symbologyIdentifier.append(hasTwo ? "]H1" : "]H0");
  result.mayBePiece = true;  // The stop pattern also occurs across two characters.

  const auto check = [&](std::size_t place, int lastWeight) {
    return result.check(weightedSum(all.first(place), 1, lastWeight) % 11, all[place]);
  };
  if (options.code11Check != Code11Check::None && check(all.size() - (hasTwo ? 2 : 1), 10) && hasTwo)
    check(all.size() - 1, 9);
  return result;
}

constexpr std::array kHead{&kEnd};
constexpr std::array kBody{&kData};

}  // namespace

constexpr Symbology kCode11{.formats = {Format::Code11},
                            .head = kHead,
                            .body = kBody,
                            .stop = &kEnd,
                            .minBody = 4,  // Any fewer turn up by chance in other bars.
                            .twoWidths = true,
                            .gaps = true,
                            .isMonotonous = true,
                            .interpret = interpret};

}  // namespace guardbar
