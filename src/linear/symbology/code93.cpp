// Code 93 (ANSI/AIM BC5).
#include <array>

#include "linear/symbology/descriptions.hpp"
#include "linear/symbology/full_ascii.hpp"
#include "linear/symbology/weighted_sum.hpp"

namespace guardbar {
namespace {

/// The basic letters, then the four shifts.
constexpr std::array<Pattern, 47> kPatterns{
    0x131112, 0x111213, 0x111312, 0x111411, 0x121113, 0x121212, 0x121311, 0x111114, 0x131211, 0x141111,
    0x211113, 0x211212, 0x211311, 0x221112, 0x221211, 0x231111, 0x112113, 0x112212, 0x112311, 0x122112,
    0x132111, 0x111123, 0x111222, 0x111321, 0x121122, 0x131121, 0x212112, 0x212211, 0x211122, 0x211221,
    0x221121, 0x222111, 0x112122, 0x112221, 0x122121, 0x123111, 0x121131, 0x311112, 0x311211, 0x321111,
    0x112131, 0x113121, 0x211131, 0x121221, 0x312111, 0x311121, 0x122211};
constexpr std::string_view kShifts = "$%/+";
constexpr int kFirstShift = 43;

constexpr Alphabet kData{.elements = 6, .patterns = kPatterns};

int checkValueOf(Values values, int maxWeight) { return weightedSum(values, 1, maxWeight) % 47; }

/// Returns false at a shift that no letter follows.
bool appendText(Values data, Content& content) {
  for (std::size_t i = 0; i < data.size(); ++i) {
    const int value = data[i];
    if (value < kFirstShift) {
      content.text.push(kBasicLetters[value]);
      continue;
    }
    if (++i == data.size() || data[i] >= kFirstShift) return false;
    const int ascii = fullAsciiOf(kShifts[value - kFirstShift], kBasicLetters[data[i]]);
    if (ascii < 0) return false;
    content.text.push(static_cast<char>(ascii));
  }
  return true;
}

Interpretation interpret(Values values, const Options& /*options*/) {
  Interpretation result;
  result.content.format = Format::Code93;
  result.content.symbologyIdentifier.append("]G0");
  const Values body = values.subspan(1);
  const std::size_t length = values.size() - 4;
  if (!appendText(body.first(length), result.content)) result.failure = Failure::UnreadableCharacter;
  if (result.check(checkValueOf(body.first(length), 20), body[length])) {
    result.check(checkValueOf(body.first(length + 1), 15), body[length + 1]);
  }
  return result;
}

constexpr std::array kHead{&kGuard<0x111141>};
constexpr std::array kBody{&kData};

}  // namespace

constexpr Symbology kCode93{.formats = {Format::Code93},
                            .head = kHead,
                            .body = kBody,
                            .stop = &kGuard<0x1111411>,
                            .minBody = 3,
                            .checkBits = 11.1F,
                            .interpret = interpret};

}  // namespace guardbar
