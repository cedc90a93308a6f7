#include "synthesis/trial.hpp"

#include <zint.h>

#include <algorithm>
#include <cstdio>

#include "synthesis/characters.hpp"
#include "synthesis/samples.hpp"

namespace synthesis {
namespace {

/// Half are retail codes, as at a till.
Kind randomKind(const Trial& trial, Random& random) {
  if (trial.options.formats.has(guardbar::Format::Msi) && random.chance(0.5F)) return random.pick(kRareKinds);
  if (random.chance(0.5F)) return random.chance(0.4F) ? Kind::Ean13 : random.pick(kRetailKinds);
  for (;;) {
    const Kind kind = random.pick(kAllKinds);
    if (kind > Kind::UpcE && std::count(kStackedKinds.begin(), kStackedKinds.end(), kind) == 0) return kind;
  }
}

void chooseSymbol(Trial& trial, Kind kind, Random& random) {
  trial.symbol = randomSymbol(kind, random);
  trial.formatName = nameOf(kind);
  // By chance, a Code 39 may be a Code 32.
  if (kind == Kind::Code39 &&
      interpretAll(trial.symbol, trial.options).at(0).content.format != trial.symbol.format)
    chooseSymbol(trial, kind, random);
}

void makeValid(Trial& trial, Random& random) {
  const Kind kind = randomKind(trial, random);
  chooseSymbol(trial, kind, random);
  trial.mayRead = true;
  if ((kind == Kind::Ean13 || kind == Kind::UpcA || kind == Kind::UpcE) && random.chance(0.1F)) {
    const std::string digits = random.digits(random.chance(0.5F) ? 2 : 5);
    appendAddOn(trial.symbol, digits, random.real(kind == Kind::UpcA ? 9 : 7, 12));
  }
}

void makeWrongCheck(Trial& trial, Random& random) {
  using enum guardbar::Format;
  do {
    chooseSymbol(trial, randomKind(trial, random), random);
  } while (guardbar::FormatSet{Code39, Itf, Codabar, Pzn, Code32}.has(trial.symbol.format));
  misprint(trial.symbol, random);
}

void disable(Trial& trial) {
  trial.options.formats = trial.options.formats & allFormatsBut(trial.symbol.format);
}

void makeDisabled(Trial& trial, Random& random) {
  chooseSymbol(trial, randomKind(trial, random), random);
  disable(trial);
}

void makeUnsupported(Trial& trial, Random& random) {
  struct Foreign {
    const char* name;
    int zintSymbology;
    int fewestDigits;
    int mostDigits;
  };
  constexpr std::array<Foreign, 8> kForeign{{{"Code 11", BARCODE_CODE11, 4, 12},
                                             {"Matrix 2 of 5", BARCODE_C25STANDARD, 4, 12},
                                             {"IATA 2 of 5", BARCODE_C25IATA, 4, 10},
                                             {"Industrial 2 of 5", BARCODE_C25IND, 4, 10},
                                             {"MSI", BARCODE_MSI_PLESSEY, 4, 10},
                                             {"Plessey", BARCODE_PLESSEY, 3, 8},
                                             {"Telepen", BARCODE_TELEPEN, 3, 8},
                                             {"Pharmacode", BARCODE_PHARMA, 4, 5}}};
  const Foreign foreign = random.pick(kForeign);
  const int length = random.integer(foreign.fewestDigits, foreign.mostDigits);
  trial.symbol = encode(foreign.zintSymbology, "1" + random.digits(length - 1));
  trial.formatName = foreign.name;
  // Those that are read by name are foreign only while they fail their check.
  for (const auto& result : interpretAll(trial.symbol, trial.options)) {
    if (result.failure == guardbar::Failure::None) return makeUnsupported(trial, random);
  }
}

/// Whole modules, two widths, or any widths. Bars that happen to be a valid symbol are drawn again.
void makeRandomBars(Trial& trial, Random& random) {
  trial.formatName = "bars";
  const int style = random.integer(0, 2);
  const auto isValid = [](const auto& result) { return result.failure == guardbar::Failure::None; };
  for (;;) {
    Widths widths(2 * random.integer(12, 45) + 1);
    const float wide = random.real(2, 3);
    for (float& width : widths) {
      if (style == 0) width = random.pick(std::array<float, 10>{1, 1, 1, 1, 2, 2, 2, 3, 3, 4});
      if (style == 1) width = random.chance(0.38F) ? wide : 1;
      if (style == 2) width = random.real(0.8F, 4);
    }
    trial.symbol.rows = {{.widths = widths}};
    const auto results = interpretAll(trial.symbol, trial.options);
    if (std::none_of(results.begin(), results.end(), isValid)) return;
  }
}

/// Puts a stacked symbol in the place of the trial's own. One with a wrong check has its first row from
/// another.
void makeStacked(Trial& trial, Random& random) {
  const Kind kind = random.pick(kStackedKinds);
  const auto failsCheck = [&trial] {
    const auto results = interpretAll(trial.symbol);
    return results.size() == 1 && results[0].failure == guardbar::Failure::CheckDigit;
  };
  do {
    chooseSymbol(trial, kind, random);
    if (trial.kind == Case::WrongCheck) trial.symbol.rows[0] = randomSymbol(kind, random).rows[0];
  } while (trial.kind == Case::WrongCheck && (trial.symbol.rows.size() == 1 || !failsCheck()));
  if (trial.kind == Case::OtherFormat) disable(trial);
}

/// Hides from 3 modules to 60% of the symbol, at either end.
void cut(Trial& trial, Random& random) {
  if (random.chance(0.5F) && trial.symbol.rows.size() == 1)
    std::reverse(trial.symbol.rows[0].widths.begin(), trial.symbol.rows[0].widths.end());
  const float modules = trial.symbol.modules();
  const float at = modules - random.real(3, 0.6F * modules);
  trial.cutAtEnd = random.chance(0.6F);
  if (trial.cutAtEnd) {
    trial.exposure.to = at;
  } else {
    trial.exposure.coveredFrom = at;
    trial.exposure.to = at + random.real(12, 25);
  }
}

}  // namespace

Trial trialOf(std::uint64_t seed, Medium medium, Formats formats) {
  Random random(seed);
  Trial trial;
  trial.seed = seed;
  if (formats == Formats::Every) trial.options.formats = kEveryFormat;
  trial.kind = static_cast<Case>(seed % kCaseNames.size());
  if (trial.kind == Case::Valid) makeValid(trial, random);
  if (trial.kind == Case::WrongCheck) makeWrongCheck(trial, random);
  if (trial.kind == Case::OtherFormat) (random.chance(0.6F) ? makeDisabled : makeUnsupported)(trial, random);
  if (trial.kind == Case::RandomBars) makeRandomBars(trial, random);
  if (trial.kind == Case::Cut) {
    chooseSymbol(trial, randomKind(trial, random), random);
    trial.mayRead = true;
  }
  const bool isDataBar = trial.formatName.starts_with("DataBar");
  if (medium == Medium::Image && isDataBar && random.chance(0.5F)) makeStacked(trial, random);

  trial.exposure = randomExposure(random.real(0, kMostBlur), random);
  trial.exposure.from = -random.real(12, 25);
  trial.exposure.to = trial.symbol.modules() + random.real(12, 25);
  if (trial.kind == Case::Cut) cut(trial, random);
  trial.gray = renderProfile(trial.symbol.widths(), trial.exposure, random);
  if (random.chance(0.5F)) {
    std::reverse(trial.gray.begin(), trial.gray.end());
    std::swap(trial.cutAtStart, trial.cutAtEnd);
  }
  return trial;
}

std::string describe(const Trial& trial) {
  const char* cutBy = trial.cutAtStart || trial.cutAtEnd ? " by the edge" : " by a finger";
  std::array<char, 400> line{};
  std::snprintf(line.data(), line.size(), "%s%s: %s \"%s\", blur %.2f, %.1f px, noise %.1f",
                kCaseNames[static_cast<int>(trial.kind)], trial.kind == Case::Cut ? cutBy : "",
                trial.formatName.c_str(), trial.symbol.text.c_str(), trial.exposure.blur.sigma,
                trial.exposure.pixelsPerModule, trial.exposure.noise);
  return line.data();
}

}  // namespace synthesis
