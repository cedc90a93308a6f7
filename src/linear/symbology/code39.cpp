// Code 39 (ISO/IEC 16388).
#include <array>

#include "linear/symbology/descriptions.hpp"
#include "linear/symbology/full_ascii.hpp"
#include "linear/symbology/medicine_codes.hpp"

namespace guardbar {
namespace {

constexpr std::array<Pattern, 43> kPatterns{
    0x111221211, 0x211211112, 0x112211112, 0x212211111, 0x111221112, 0x211221111, 0x112221111, 0x111211212,
    0x211211211, 0x112211211, 0x211112112, 0x112112112, 0x212112111, 0x111122112, 0x211122111, 0x112122111,
    0x111112212, 0x211112211, 0x112112211, 0x111122211, 0x211111122, 0x112111122, 0x212111121, 0x111121122,
    0x211121121, 0x112121121, 0x111111222, 0x211111221, 0x112111221, 0x111121221, 0x221111112, 0x122111112,
    0x222111111, 0x121121112, 0x221121111, 0x122121111, 0x121111212, 0x221111211, 0x122111211, 0x121212111,
    0x121211121, 0x121112121, 0x111212121};

constexpr const Alphabet& kAsterisk = kGuard<0x121121211>;
constexpr Alphabet kData{.elements = 9, .patterns = kPatterns};

/// Replaces each shift and its letter. Text with a shift that no letter follows is not full ASCII, and stays.
bool expandFullAscii(Content& content) {
  const auto& text = content.text;
  decltype(content.text) expanded;
  for (int i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    const bool isShift = letter == '$' || letter == '%' || letter == '/' || letter == '+';
    const int ascii = !isShift ? letter : ++i < text.size() ? fullAsciiOf(letter, text[i]) : -1;
    if (ascii < 0) return false;
    expanded.push(static_cast<char>(ascii));
  }
  content.text = expanded;
  return true;
}

Interpretation interpret(Values values, const Options& options) {
  Interpretation result;
  if (interpretMedicineCode(values.subspan(1, values.size() - 2), options.formats, result)) return result;
  Content& content = result.content;
  content.format = Format::Code39;
  const Values data = values.subspan(1, values.size() - (options.code39CheckCharacter ? 3 : 2));
  int sum = 0;
  for (const int value : data) {
    content.text.push(kBasicLetters[value]);
    sum += value;
  }
  if (options.code39CheckCharacter && !result.check(sum % 43, values[values.size() - 2])) return result;
  if (data.empty() || !options.formats.has(Format::Code39)) result.failure = Failure::UnreadableCharacter;

  const bool fullAscii = options.code39FullAscii && expandFullAscii(content);
  content.symbologyIdentifier.append("]A");
  content.symbologyIdentifier.push('0' + (options.code39CheckCharacter ? 3 : 0) + (fullAscii ? 4 : 0));
  return result;
}

constexpr std::array kHead{&kAsterisk};
constexpr std::array kBody{&kData};

}  // namespace

constexpr Symbology kCode39{.formats = {Format::Code39, Format::Pzn, Format::Code32},
                            .head = kHead,
                            .body = kBody,
                            .stop = &kAsterisk,
                            .minBody = 1,
                            .twoWidths = true,
                            .gaps = true,
                            .interpret = interpret};

}  // namespace guardbar
