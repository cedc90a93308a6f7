// MSI, or Modified Plessey.
#include <array>

#include "linear/symbology/descriptions.hpp"
#include "linear/symbology/weighted_sum.hpp"

namespace guardbar {
namespace {

/// A digit is its four bits: a wide bar and a narrow space for 1, and the reverse for 0.
constexpr std::array<Pattern, 10> kPatterns{0x12121212, 0x12121221, 0x12122112, 0x12122121, 0x12211212,
                                            0x12211221, 0x12212112, 0x12212121, 0x21121212, 0x21121221};
constexpr Alphabet kDigit{.elements = 8, .patterns = kPatterns};

/// Luhn's: every other digit from the right is doubled, and the digits of the products are added.
int mod10Of(Values digits) {
  int sum = 0;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const int product = digits[digits.size() - 1 - i] * (i % 2 == 0 ? 2 : 1);
    sum += product / 10 + product % 10;
  }
  return (10 - sum % 10) % 10;
}

/// With IBM's weights.
int mod11Of(Values digits) { return (11 - weightedSum(digits, 2, 7) % 11) % 11; }

Interpretation interpret(Values values, const Options& options) {
  using enum MsiCheck;
  Interpretation result;
  Values digits = values.subspan(1, values.size() - 2);
  const MsiCheck scheme = options.msiCheck;
  result.content.format = Format::Msi;
  result.content.symbologyIdentifier.append("]M0");
  for (const int digit : digits) result.content.text.push('0' + digit);
  result.mayBePiece = true;  // The start is a 1, and the stop begins like most digits.

  const auto takeCheck = [&](int (*checkOf)(Values)) {
    const int found = digits.back();
    digits = digits.first(digits.size() - 1);
    return result.check(checkOf(digits), found);
  };
  if (scheme == None || (scheme != Mod11 && !takeCheck(mod10Of)) || scheme == Mod10) return result;
  // A remainder of 10 is printed as two digits.
  const std::size_t rest = digits.size() - 2;
  if (scheme != Mod1010 && digits[rest] == 1 && digits.back() == 0 && mod11Of(digits.first(rest)) == 10) {
    result.check(10, 10);
  } else {
    takeCheck(scheme == Mod1010 ? mod10Of : mod11Of);
  }
  return result;
}

constexpr std::array kHead{&kGuard<0x21>};
constexpr std::array kBody{&kDigit};

}  // namespace

constexpr Symbology kMsi{.formats = {Format::Msi},
                         .head = kHead,
                         .body = kBody,
                         .stop = &kGuard<0x121>,
                         .minBody = 4,  // Any fewer turn up by chance in other bars.
                         .twoWidths = true,
                         .isMonotonous = true,
                         .interpret = interpret};

}  // namespace guardbar
