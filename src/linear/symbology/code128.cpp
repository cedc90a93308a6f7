// Code 128 and GS1-128 (ISO/IEC 15417).
#include <array>

#include "content/gs1.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

constexpr std::array<Pattern, 103> kPatterns{
    0x212222, 0x222122, 0x222221, 0x121223, 0x121322, 0x131222, 0x122213, 0x122312, 0x132212, 0x221213,
    0x221312, 0x231212, 0x112232, 0x122132, 0x122231, 0x113222, 0x123122, 0x123221, 0x223211, 0x221132,
    0x221231, 0x213212, 0x223112, 0x312131, 0x311222, 0x321122, 0x321221, 0x312212, 0x322112, 0x322211,
    0x212123, 0x212321, 0x232121, 0x111323, 0x131123, 0x131321, 0x112313, 0x132113, 0x132311, 0x211313,
    0x231113, 0x231311, 0x112133, 0x112331, 0x132131, 0x113123, 0x113321, 0x133121, 0x313121, 0x211331,
    0x231131, 0x213113, 0x213311, 0x213131, 0x311123, 0x311321, 0x331121, 0x312113, 0x312311, 0x332111,
    0x314111, 0x221411, 0x431111, 0x111224, 0x111422, 0x121124, 0x121421, 0x141122, 0x141221, 0x112214,
    0x112412, 0x122114, 0x122411, 0x142112, 0x142211, 0x241211, 0x221114, 0x413111, 0x241112, 0x134111,
    0x111242, 0x121142, 0x121241, 0x114212, 0x124112, 0x124211, 0x411212, 0x421112, 0x421211, 0x212141,
    0x214121, 0x412121, 0x111143, 0x111341, 0x131141, 0x114113, 0x114311, 0x411113, 0x411311, 0x113141,
    0x114131, 0x311141, 0x411131};
constexpr std::array<Pattern, 3> kStartPatterns{0x211412, 0x211214, 0x211232};

constexpr Alphabet kStart{.elements = 6, .patterns = kStartPatterns, .isGuard = true};
constexpr Alphabet kData{.elements = 6, .patterns = kPatterns};

/// In the order of the start characters.
enum CodeSet : std::uint8_t { A, B, C };

/// Values with a function. In the set that it names, `kCodeA` or `kCodeB` is FNC4.
enum Function : std::uint8_t { kFnc3 = 96, kFnc2, kShift, kCodeC, kCodeB, kCodeA, kFnc1 };

/// Turns the values between the start and the check character into text.
class TextDecoder {
 public:
  TextDecoder(CodeSet set, Content& content) : set_(set), content_(content) {}

  /// Returns false when the text is full.
  bool take(int value, int position) {
    const CodeSet set = shifted_ ? (set_ == A ? B : A) : set_;
    shifted_ = false;
    if (value == kFnc1) return takeFnc1(position);
    if (set == C && value < 100) return push('0' + value / 10) && push('0' + value % 10);
    if (value < kFnc3) {
      const int ascii = set == A && value >= 64 ? value - 64 : value + 32;
      const bool high = highLatched_ != highOnce_;
      highOnce_ = false;
      return push(high ? ascii + 128 : ascii);
    }
    if (value == kShift) shifted_ = true;
    if (value >= kCodeC) changeSet(set, static_cast<CodeSet>(kCodeA - value));
    return true;  // FNC2 and FNC3 instruct the reader, and are not text.
  }

  /// The last character of the symbology identifier.
  [[nodiscard]] char modifier() const { return modifier_; }

 private:
  bool push(int letter) { return content_.text.push(static_cast<char>(letter)); }

  bool takeFnc1(int position) {
    if (position == 0) {
      modifier_ = '1';
    } else if (position == 1 && holdsApplicationIndicator()) {
      modifier_ = '2';
    } else {
      return push(kGs1Separator);
    }
    return true;
  }

  /// One letter or one pair of digits.
  [[nodiscard]] bool holdsApplicationIndicator() const {
    if (content_.text.size() != 1) return content_.text.size() == 2;
    const int lowerCase = content_.text[0] | 0x20;
    return lowerCase >= 'a' && lowerCase <= 'z';
  }

  void changeSet(CodeSet from, CodeSet to) {
    if (to != from) {
      set_ = to;
      return;
    }
    // One FNC4 flips the next character's high bit; two flip it from here on.
    if (highOnce_) highLatched_ = !highLatched_;
    highOnce_ = !highOnce_;
  }

  CodeSet set_;
  Content& content_;
  bool shifted_ = false;
  bool highOnce_ = false;
  bool highLatched_ = false;
  char modifier_ = '0';
};

Interpretation interpret(Values values, const Options& /*options*/) {
  Interpretation result;
  Content& content = result.content;
  content.format = Format::Code128;
  const int checkAt = static_cast<int>(values.size()) - 2;

  TextDecoder decoder(static_cast<CodeSet>(values[0]), content);
  int sum = 103 + values[0];
  bool fits = true;
  for (int i = 1; i < checkAt; ++i) {
    sum += i * values[i];
    fits &= decoder.take(values[i], i - 1);
  }
  if (!result.check(sum % 103, values[checkAt])) return result;
  if (!fits || content.text.empty()) result.failure = Failure::UnreadableCharacter;

  content.symbologyIdentifier.append("]C");
  content.symbologyIdentifier.push(decoder.modifier());
  // Each row of a Codablock F starts in set A, and then chooses its own.
  result.mayBeForeignRow = values[0] == A && values[1] >= kShift && values[1] <= kCodeB;
  content.gtin = gtinIn(content.text.view(), decoder.modifier() == '1');
  return result;
}

constexpr std::array kHead{&kStart};
constexpr std::array kBody{&kData};

}  // namespace

constexpr Symbology kCode128{.formats = {Format::Code128},
                             .head = kHead,
                             .body = kBody,
                             .stop = &kGuard<0x2331112>,
                             .minBody = 2,
                             .checkBits = 6.7F,
                             .interpret = interpret};

}  // namespace guardbar
