// GS1 DataBar Omnidirectional and Truncated, and their stacked forms (ISO/IEC 24724).
#include <array>

#include "linear/symbology/databar_character.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

using Group = DataBarCharacters::Group;
constexpr std::array<Group, 5> kOuterGroups{
    {{12, 8, 161, 1}, {10, 6, 80, 10}, {8, 4, 31, 34}, {6, 3, 10, 70}, {4, 1, 1, 126}}};
constexpr std::array<Group, 4> kInnerGroups{{{10, 7, 84, 4}, {8, 5, 35, 20}, {6, 3, 10, 48}, {4, 1, 1, 81}}};
constexpr DataBarCharacters kOuter{.modules = 16, .narrowInMajor = false, .groups = kOuterGroups};
constexpr DataBarCharacters kInner{
    .modules = 15, .majorIsOdd = false, .narrowInMajor = false, .groups = kInnerGroups};
constexpr int kOuterCount = 2841;
constexpr int kInnerCount = 1597;
constexpr int kModulus = 79;

constexpr std::array<Pattern, 9> kFinders{0x38211, 0x35511, 0x33711, 0x31911, 0x27411,
                                          0x25611, 0x23811, 0x15711, 0x13911};
constexpr auto kMirroredFinders = allMirrored(kFinders);
constexpr Alphabet kLeftFinder{.elements = 5, .patterns = kFinders, .isGuard = true};
constexpr Alphabet kRightFinder{.elements = 5, .patterns = kMirroredFinders, .isGuard = true};

/// An outer and an inner character, and the finder between them.
struct Half {
  int outer;
  int finder;
  int inner;

  [[nodiscard]] int value() const { return outer * kInnerCount + inner; }
  [[nodiscard]] int checksum(int firstCharacter) const {
    return kOuter.weightedSum(outer, firstCharacter, kModulus) +
           kInner.weightedSum(inner, firstCharacter + 1, kModulus);
  }
};

/// The finders are the checksum in base 9, without the pairs (0, 8) and (8, 0).
int findersOf(const Half& first, const Half& second) {
  int finders = (first.checksum(0) + second.checksum(2)) % kModulus;
  if (finders >= 8) ++finders;
  if (finders >= 72) ++finders;
  return finders;
}

Interpretation interpret(Values values, const Options& /*options*/) {
  const auto at = [values](int index) { return static_cast<int>(values[index]); };
  const Half left{at(1), at(2), at(3)};
  const Half right{at(6), at(5), at(4)};

  Interpretation result;
  // A fourteenth digit of 1 only says that a two-dimensional component stands above.
  const std::uint64_t number = std::uint64_t{kOuterCount} * kInnerCount * left.value() + right.value();
  setDataBarGtin(number, result.content);
  if (number >= 20'000'000'000'000) result.failure = Failure::UnreadableCharacter;

  result.check(findersOf(left, right), left.finder * 9 + right.finder);
  result.isTwoFaced = findersOf(right, left) == right.finder * 9 + left.finder;
  return result;
}

/// Any three characters may be half of a symbol.
Interpretation interpretRow(Values /*values*/, const Options& /*options*/) { return {.isRow = true}; }

constexpr std::array kWhole{&kGuard<0x1>,      &kForward<kOuter>, &kLeftFinder,      &kBackward<kInner>,
                            &kForward<kInner>, &kRightFinder,     &kBackward<kOuter>};
constexpr std::array kBottom{&kGuard<0x11>, &kForward<kInner>, &kRightFinder, &kBackward<kOuter>};
constexpr float kCheckBits = 6.3F;

}  // namespace

constexpr Symbology kDataBar{.formats = {Format::DataBar},
                             .head = kWhole,
                             .stop = &kGuard<0x11>,
                             .foundBy = FoundBy::Finders,
                             .checkBits = kCheckBits,
                             .interpret = interpret};

constexpr Symbology kDataBarTop{.formats = {Format::DataBar},
                                .role = Role::Row,
                                .whole = &kDataBar,
                                .head = std::span(kWhole).first(4),
                                .stop = &kGuard<0x1>,
                                .foundBy = FoundBy::Finders,
                                .checkBits = kCheckBits,
                                .interpret = interpretRow};

constexpr Symbology kDataBarBottom{.formats = {Format::DataBar},
                                   .role = Role::Row,
                                   .whole = &kDataBar,
                                   .head = kBottom,
                                   .stop = &kGuard<0x11>,
                                   .foundBy = FoundBy::Finders,
                                   .checkBits = kCheckBits,
                                   .interpret = interpretRow};

}  // namespace guardbar
