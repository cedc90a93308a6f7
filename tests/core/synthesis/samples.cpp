#include "synthesis/samples.hpp"

#include <zint.h>

namespace synthesis {
namespace {

using guardbar::Format;

struct Form {
  const char* name;
  int zintSymbology;
  Format format;
  const char* identifier;
};

constexpr std::array<Form, kAllKinds.size() + kRareKinds.size()> kForms{{
    {"EAN-13", BARCODE_EANX, Format::Ean13, "]E0"},
    {"UPC-A", BARCODE_UPCA, Format::UpcA, "]E0"},
    {"EAN-8", BARCODE_EANX, Format::Ean8, "]E4"},
    {"UPC-E", BARCODE_UPCE, Format::UpcE, "]E0"},
    {"Code 128", BARCODE_CODE128, Format::Code128, "]C0"},
    {"GS1-128", BARCODE_GS1_128, Format::Code128, "]C1"},
    {"Code 39", BARCODE_CODE39, Format::Code39, "]A0"},
    {"Code 93", BARCODE_CODE93, Format::Code93, "]G0"},
    {"ITF", BARCODE_C25INTER, Format::Itf, "]I0"},
    {"ITF-14", BARCODE_ITF14, Format::Itf, "]I1"},
    {"Codabar", BARCODE_CODABAR, Format::Codabar, "]F0"},
    {"DataBar", BARCODE_DBAR_OMN, Format::DataBar, "]e0"},
    {"DataBar Expanded", BARCODE_DBAR_EXP, Format::DataBarExpanded, "]e0"},
    {"DataBar Stacked", BARCODE_DBAR_OMNSTK, Format::DataBar, "]e0"},
    {"DataBar Stacked, low", BARCODE_DBAR_STK, Format::DataBar, "]e0"},
    {"DataBar Expanded Stacked", BARCODE_DBAR_EXPSTK, Format::DataBarExpanded, "]e0"},
    {"DataBar Limited", BARCODE_DBAR_LTD, Format::DataBar, "]e0"},
    {"MSI", BARCODE_MSI_PLESSEY, Format::Msi, "]M0"},
    {"Code 11", BARCODE_CODE11, Format::Code11, "]H0"},
    {"Industrial 2 of 5", BARCODE_C25IND, Format::Industrial2Of5, "]S0"},
    {"IATA 2 of 5", BARCODE_C25IATA, Format::Industrial2Of5, "]R1"},
    {"Telepen", BARCODE_TELEPEN, Format::Telepen, "]B0"},
    {"PZN", BARCODE_PZN, Format::Pzn, "]A0"},
    {"Code 32", BARCODE_CODE32, Format::Code32, "]A0"},
}};

constexpr std::string_view kUpperCase = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

std::string padded(const std::string& digits) { return std::string(14 - digits.size(), '0') + digits; }

/// The UPC-A that a UPC-E abbreviates.
std::string expandedUpcE(const std::string& e) {
  if (e[6] <= '2') return e.substr(0, 3) + e[6] + "0000" + e.substr(3, 3) + e[7];
  if (e[6] == '3') return e.substr(0, 4) + "00000" + e.substr(4, 2) + e[7];
  if (e[6] == '4') return e.substr(0, 5) + "00000" + e[5] + e[7];
  return e.substr(0, 6) + "0000" + e.substr(6);
}

/// Not every seven digits are a UPC-E: each number has only one abbreviation.
std::string randomUpcE(Random& random) {
  for (;;) {
    std::string digits = (random.chance(0.9F) ? "0" : "1") + random.digits(6);
    const char rule = digits[6];
    if (rule <= '2' || (rule == '3' ? digits[3] > '2' : digits[rule == '4' ? 4 : 5] != '0')) return digits;
  }
}

/// One number in eleven has no check digit, and is not given out.
std::string randomPzn(Random& random) {
  for (;;) {
    std::string digits = random.digits(7);
    int sum = 0;
    for (int i = 0; i < 7; ++i) sum += (i + 1) * (digits[i] - '0');
    if (sum % 11 != 10) return digits;
  }
}

std::string randomGs1(Random& random) {
  std::string data = "[01]" + randomGtin(random, random.pick(std::string_view("0019")));
  switch (random.integer(0, 3)) {
    case 0:
      return data;
    case 1:
      return data + "[3103]00" + random.digits(4);
    case 2:
      return data + "[10]" + random.text(kUpperCase, 1, 4);
    default:
      data = "[10]" + random.text(kUpperCase, 1, 4);
      return data + "[21]" + random.digits(random.integer(1, 6));
  }
}

}  // namespace

/// Draws are made one statement at a time, since the order of a call's arguments is the compiler's choice.
std::string randomData(Kind kind, Random& random) {
  std::string data;
  switch (kind) {
    case Kind::Ean13:
      data = random.text("123456789", 1);
      return data + random.digits(11);
    case Kind::UpcA:
      return random.digits(11);
    case Kind::Ean8:
      return random.digits(7);
    case Kind::UpcE:
      return randomUpcE(random);
    case Kind::Code128:
      data = random.text("ABCXYZabcxyz0123456789-/. #", 2, 8);
      return data + random.digits(random.integer(0, 8));
    case Kind::Gs1128:
    case Kind::DataBarExpanded:
    case Kind::DataBarExpandedStacked:
      return randomGs1(random);
    case Kind::DataBarLimited:
      data = random.text("01", 1);
      return data + random.digits(12);
    case Kind::Code39:
      return random.text(std::string(kUpperCase) + "-. $/+%", 4, 10);
    case Kind::Code93:
      return random.text(std::string(kUpperCase) + "-. $/+%ab", 4, 12);
    case Kind::Itf:
      return random.digits(random.pick(std::array{6, 8, 10, 12, 16, 20}));
    case Kind::Codabar:
      data = random.text("ABCD", 1);
      data += random.text("01234567890123456789-$:/.+", 5, 12);
      return data + random.text("ABCD", 1);
    case Kind::Msi:
    case Kind::Industrial:
    case Kind::Iata:
      return random.digits(random.integer(5, 12));
    case Kind::Code11:
      return random.text("01234567890123456789-", 5, 14);
    case Kind::Telepen:
      return random.text(std::string(kUpperCase) + "-. abz_", 3, 10);
    case Kind::Pzn:
      return randomPzn(random);
    case Kind::Code32:
      return random.digits(8);
    case Kind::Itf14:
    case Kind::DataBar:
    case Kind::DataBarStacked:
    case Kind::DataBarStackedLow:
      break;
  }
  return random.digits(13);
}

std::string gs1TextOf(const std::string& bracketed) {
  constexpr std::string_view kFixedLength = "00 01 02 11 12 13 15 16 17 20 31 32 33 34 35 36 41";
  std::string text;
  bool needsSeparator = false;
  for (std::size_t i = 0; i < bracketed.size(); ++i) {
    if (bracketed[i] == '[') {
      if (needsSeparator) text += '\x1D';
      needsSeparator = kFixedLength.find(bracketed.substr(i + 1, 2)) == std::string_view::npos;
    } else if (bracketed[i] != ']') {
      text += bracketed[i];
    }
  }
  return text;
}

const char* nameOf(Kind kind) { return kForms[static_cast<int>(kind)].name; }

bool hasTwoWidths(Format format) {
  using enum Format;
  return guardbar::FormatSet{Code39, Itf, Codabar, Msi, Code11, Industrial2Of5, Pzn, Code32}.has(format);
}

guardbar::FormatSet allFormatsBut(Format format) {
  const auto bit = [](Format one) { return 1U << static_cast<unsigned>(one); };
  if (guardbar::FormatSet{Format::Code39, Format::Pzn, Format::Code32}.has(format))
    return guardbar::FormatSet::fromBits(~(bit(Format::Code39) | bit(Format::Pzn) | bit(Format::Code32)));
  return guardbar::FormatSet::fromBits(~(bit(format) | (format == Format::UpcA ? bit(Format::Ean13) : 0)));
}

Symbol symbolOf(Kind kind, const std::string& data, int columns) {
  const Form& form = kForms[static_cast<int>(kind)];
  // For these, zint's option asks for one check digit.
  const bool hasTwoChecks = kind == Kind::Code11 && data.size() >= 10;
  const bool hasOneCheck = kind >= Kind::Msi && kind <= Kind::Iata && !hasTwoChecks;
  Symbol symbol = encode(form.zintSymbology, data, hasOneCheck ? 1 : columns);
  symbol.format = form.format;
  symbol.identifier = hasTwoChecks ? "]H1" : form.identifier;
  if (kind == Kind::UpcE) {
    symbol.gtin = padded(expandedUpcE(symbol.text));
  } else if (kind == Kind::Ean13 || kind == Kind::UpcA || kind == Kind::Ean8 || kind == Kind::Itf14) {
    symbol.gtin = padded(symbol.text);
  } else if (form.format == Format::DataBar) {
    symbol.gtin = symbol.text = encode(BARCODE_ITF14, data).text;
  } else if (kind == Kind::Gs1128 || form.format == Format::DataBarExpanded) {
    symbol.text = gs1TextOf(data);
    if (const auto at = data.find("[01]"); at != std::string::npos) symbol.gtin = data.substr(at + 4, 14);
  } else if (kind == Kind::Pzn) {
    symbol.text.erase(0, symbol.text.size() - 8);
  } else if (kind < Kind::Msi || kind == Kind::Telepen) {
    symbol.text = data;
  }
  return symbol;
}

Symbol randomSymbol(Kind kind, Random& random) {
  const std::string data = randomData(kind, random);
  Symbol symbol = symbolOf(kind, data, kind == Kind::DataBarExpandedStacked ? random.integer(1, 3) : 0);
  if (hasTwoWidths(symbol.format)) setWideRatio(symbol, random.real(2, 3));
  return symbol;
}

std::string randomGtin(Random& random, char firstDigit) {
  return encode(BARCODE_ITF14, firstDigit + random.digits(12)).text;
}

}  // namespace synthesis
