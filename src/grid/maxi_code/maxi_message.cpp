#include "grid/maxi_code/maxi_message.hpp"

#include <algorithm>

#include "content/gs1.hpp"

namespace guardbar::maxi {
namespace {

using Words = std::span<const std::uint8_t>;

enum CodeSet : std::uint8_t { A, B, C, D, E };

/// Values with a function. The last five differ from set to set.
constexpr int kEci = 27;
constexpr int kNineDigits = 31;
constexpr int kPadOfA = 33;
constexpr int kShiftTwiceToA = 56;
constexpr int kLatchToA = 58;
constexpr int kShiftBetweenAAndB = 59;
constexpr int kShiftToC = 60;
constexpr int kLatch = 63;

/// Values 0 to 26 count up from these.
constexpr std::array<std::uint8_t, 5> kFirstLetters{'@', '`', 0xC0, 0xE0, 0};
constexpr int kFirstSign = 28;
/// The letters of the values from 28 on. A zero is a function, or padding.
constexpr std::uint8_t kSigns[5][33] = {
    "\x1C\x1D\x1E\0 \0\"#$%&'()*+,-./0123456789:", "\x1C\x1D\x1E\0{\0}~\x7F;<=>?[\\]^_ ,./:@!|",
    "\x1C\x1D\x1E\0\xDB\xDC\xDD\xDE\xDF\xAA\xAC\xB1\xB2\xB3\xB5\xB9\xBA\xBC\xBD\xBE"
    "\x80\x81\x82\x83\x84\x85\x86\x87\x88\x89\0 ",
    "\x1C\x1D\x1E\0\xFB\xFC\xFD\xFE\xFF\xA1\xA8\xAB\xAF\xB0\xB4\xB7\xB8\xBB\xBF"
    "\x8A\x8B\x8C\x8D\x8E\x8F\x90\x91\x92\x93\x94\0 ",
    "\0\0\x1B\0\x1C\x1D\x1E\x1F\x9F\xA0\xA2\xA3\xA4\xA5\xA6\xA7\xA9\xAD\xAE\xB6"
    "\x95\x96\x97\x98\x99\x9A\x9B\x9C\x9D\x9E\0 "};

/// -1 for a function, or padding.
int letterOf(CodeSet set, int value) {
  if (value < kEci) return set == A && value == 0 ? '\r' : kFirstLetters[set] + value;
  const int sign = value == kEci || value >= kShiftToC ? 0 : kSigns[set][value - kFirstSign];
  return sign == 0 ? -1 : sign;
}

/// Appends `count` codewords to `number`, as digits in base 64. Returns -1 when there are too few.
int takeNumber(Words& words, int count, int number) {
  if (static_cast<int>(words.size()) < count) return -1;
  for (const int word : words.first(count)) number = number << 6 | word;
  words = words.subspan(count);
  return number;
}

/// Each leading 1 of the first codeword adds another.
bool readEci(Words& words, Payload& payload) {
  const int first = takeNumber(words, 1, 0);
  int more = 0;
  while (more < 4 && (first << more & 0x20) != 0) ++more;
  const int eci = more < 4 ? takeNumber(words, more, first & 0x1F >> more) : -1;
  return eci >= 0 && payload.setCharset(eci);
}

bool readText(Words words, Payload& payload) {
  CodeSet latched = A;
  CodeSet set = A;
  for (int shiftsLeft = 0; !words.empty();) {
    if (shiftsLeft-- <= 0) set = latched;
    const int value = takeNumber(words, 1, 0);
    const auto shift = [&](int to, int count) {
      set = static_cast<CodeSet>(to);
      shiftsLeft = count;
    };
    if (const int letter = letterOf(set, value); letter >= 0) {
      payload.push(letter);
    } else if (value == kEci) {
      if (!readEci(words, payload)) return false;
    } else if (value == kNineDigits) {
      if (!payload.appendDigits(takeNumber(words, 5, 0), 9)) return false;
    } else if (value == kLatch || (value == kLatchToA && set >= C)) {
      latched = value == kLatch && set != B ? B : A;
      shiftsLeft = 0;
    } else if (value >= kShiftToC) {
      // A shift to the set that is in use locks it in.
      if (set == C + value - kShiftToC) latched = set;
      shift(C + value - kShiftToC, 1);
    } else if (value == kShiftBetweenAAndB) {
      shift(set == A ? B : A, 1);
    } else if (value == kShiftTwiceToA || value == kShiftTwiceToA + 1) {
      shift(A, 2 + value - kShiftTwiceToA);
    }
  }
  return true;
}

/// From its lowest bit on, the primary message has the mode in 4 bits, the postcode in 36, and the country
/// and the class of service in 10 each. A postcode is six letters, or in mode 2 a number and its length.
bool appendCarrierFields(Words primary, Payload& payload) {
  std::uint64_t bits = 0;
  for (int i = kPrimaryData - 1; i >= 0; --i) bits = bits << 6 | primary[i];
  const auto field = [bits](int first, int count) {
    return static_cast<int>(bits >> first & ((1U << count) - 1));
  };
  if (modeOf(primary[0]) == 2) {
    if (!payload.appendDigits(field(4, 30), field(34, 6))) return false;
  } else {
    for (int first = 34; first >= 4; first -= 6) {
      const int letter = letterOf(A, field(first, 6));
      if (letter < 0) return false;
      payload.push(letter);
    }
  }
  return payload.push(kGs1Separator) && payload.appendDigits(field(40, 10), 3) &&
         payload.push(kGs1Separator) && payload.appendDigits(field(50, 10), 3) && payload.push(kGs1Separator);
}

/// They come first, or after the header of ISO/IEC 15434's format 01 and its year.
bool insertCarrierFields(Words primary, Payload& payload) {
  constexpr std::string_view kHeader = "[)>\03601\035";
  constexpr int kHeaderAndYear = kHeader.size() + 2;
  const int length = payload.bytes.size();
  const int place = payload.text().starts_with(kHeader) && length >= kHeaderAndYear ? kHeaderAndYear : 0;
  if (!appendCarrierFields(primary, payload)) return false;
  const int added = payload.bytes.size() - length;
  for (int i = 0; i < added; ++i) {
    const std::uint8_t last = payload.bytes.back();
    std::copy_backward(&payload.bytes[place], payload.bytes.end() - 1, payload.bytes.end());
    payload.bytes[place] = last;
  }
  for (CharsetRun& run : payload.charsets) run.start += run.start >= place ? added : 0;
  return true;
}

}  // namespace

bool parseMessage(Words codewords, Payload& payload) {
  payload.clear();
  const int mode = codewords.size() < kPrimaryData + 2 ? 0 : modeOf(codewords[0]);
  if (mode < 2 || mode > 6) return false;
  const bool hasCarrierMessage = mode <= 3;
  payload.identify('U', hasCarrierMessage ? 1 : 0);
  Words text = codewords.subspan(hasCarrierMessage ? kPrimaryData : 1);
  // A pad before the text marks a structured append. A carrier message may also have only padding.
  if (text[0] == kPadOfA && text[1] != kPadOfA) {
    payload.sequence = Sequence{text[1] >> 3, (text[1] & 7) + 1, {}};
    if (payload.sequence->index >= payload.sequence->count) return false;
    text = text.subspan(2);
  }
  return readText(text, payload) && (!hasCarrierMessage || insertCarrierFields(codewords, payload)) &&
         !payload.bytes.empty();
}

}  // namespace guardbar::maxi
