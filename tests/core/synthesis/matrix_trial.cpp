#include "synthesis/matrix_trial.hpp"

#include <algorithm>
#include <memory>

#include "grid/aztec/aztec_patterns.hpp"
#include "grid/data_matrix/data_matrix_patterns.hpp"
#include "grid/qr/qr_patterns.hpp"
#include "synthesis/stacked_symbols.hpp"

namespace synthesis {
namespace {

using guardbar::Format;

/// Digits, a part number, an address or bytes.
std::string randomPayload(Random& random, int kind, int length) {
  if (kind == 0) return random.digits(length);
  if (kind == 1) return random.text("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-", length);
  if (kind == 2) return random.text("abcdefghijklmnopqrstuvwxyz./", length);
  std::string bytes;
  for (int i = 0; i < length; ++i) bytes += static_cast<char>(random.integer(0, 255));
  return bytes;
}

/// Mostly short, since the smallest symbols have the weakest checks.
void chooseSymbols(Random& random, Format format, MatrixTrial& trial) {
  while (true) {
    const int kind = random.integer(0, 3);
    const int length = random.integer(1, random.pick(std::array{6, 20, 50, 150}));
    MatrixRequest request{.format = format, .level = random.integer(1, 4)};
    if (format == Format::Pdf417) request.size = random.integer(1, 5);
    if (format == Format::MaxiCode) request.level = random.integer(4, 6);
    if (format == Format::MicroPdf417) request.size = random.integer(1, 4);
    if (format == Format::DataMatrix && random.chance(0.15F)) request.size = random.integer(25, 48);
    trial.texts = {randomPayload(random, kind, length), randomPayload(random, kind, length)};
    // Tickets and serial numbers mostly differ at their ends.
    if (random.chance(0.5F)) trial.texts[1].replace(0, length / 2, trial.texts[0], 0, length / 2);
    request.segments = {{trial.texts[0]}};
    const auto first = tryEncodeMatrix(request);
    request.segments = {{trial.texts[1]}};
    const auto second = tryEncodeMatrix(request);
    if (!first || !second || first->shape != second->shape) continue;
    trial.symbol = *first;
    trial.successor = *second;
    return;
  }
}

/// It has no error correction, so any damage but one wrong bit may leave another valid code.
void chooseFilmEdge(Random& random, MatrixTrial& trial) {
  const int product = random.integer(1, 127);
  const int generation = random.integer(0, 15);
  const int halfFrame = random.chance(0.3F) ? -1 : random.integer(0, 127);
  trial.symbol = encodeFilmEdge(product, generation, halfFrame);
  std::string text = std::to_string(product) + '-' + std::to_string(generation);
  if (halfFrame >= 0) text += '/' + std::to_string(halfFrame / 2) + (halfFrame % 2 == 1 ? "A" : "");
  if (trial.kind == MatrixCase::Valid || trial.kind == MatrixCase::Piece) {
    trial.texts = {text};
  } else {
    float& bit = trial.symbol.at(random.integer(6, trial.symbol.shape.width - 5), 1);
    bit = 1 - bit;
  }
  trial.successor = trial.symbol;
}

/// Only its 2D part is damaged: trials of bars see to the rest.
void chooseComposite(Random& random, MatrixTrial& trial) {
  const Kind kind = random.pick(kCompositeKinds);
  const auto component = static_cast<Component>(random.integer(1, kind == Kind::Gs1128 ? 3 : 2));
  const std::string elements = randomElements(random);
  const Composite composite = randomComposite(kind, component, elements, random);
  trial.symbol = composite.symbol;
  trial.linearText = composite.linearText;
  trial.texts = {composite.componentText};
  const int width = trial.symbol.shape.width;
  const bool isDamaged = trial.kind != MatrixCase::Valid && trial.kind != MatrixCase::Piece;
  for (int blots = isDamaged ? random.integer(1, composite.componentHeight) : 0; blots > 0; --blots) {
    const int x = random.integer(width / 4, 3 * width / 4);
    const int y = 2 * random.integer(0, composite.componentHeight / 2 - 1);
    for (int i = 0; i < 4; ++i)
      trial.symbol.at(x + i, y) = trial.symbol.at(x + i, y + 1) = random.chance(0.5F) ? 1 : 0;
  }
  trial.successor = trial.symbol;
}

/// Each stretch of six modules away from the addresses, or from the bullseye, becomes random with this
/// chance.
void scrambleRows(Random& random, MatrixSymbol& symbol, float chance) {
  const bool isMaxiCode = symbol.shape.format == Format::MaxiCode;
  const int margin = isMaxiCode ? 0 : 11;
  bool isHit = false;
  for (int y = 0; y < symbol.shape.height; ++y) {
    for (int x = margin; x < symbol.shape.width - margin - 1; ++x) {
      if (x % 6 == 0) isHit = random.chance(chance * chance);
      const bool isNearBullseye = isMaxiCode && std::abs(x - 14) < 8 && std::abs(y - 16) < 8;
      if (isHit && !isNearBullseye) symbol.at(x, y) = random.chance(0.5F) ? 1 : 0;
    }
  }
}

/// Each codeword of the data columns becomes, with this chance, another of its cluster.
void scramblePdf417(Random& random, MatrixSymbol& symbol, float chance) {
  constexpr int kCodeword = 17;
  const MatrixSymbol printed = symbol;
  const int columns = symbol.shape.width / kCodeword - 4;
  for (int y = 0; y < symbol.shape.height; ++y) {
    for (int column = 0; column < columns; ++column) {
      if (!random.chance(chance)) continue;
      const int fromY = y % 3 + 3 * random.integer(0, (symbol.shape.height - 1 - y % 3) / 3);
      const int fromX = kCodeword * random.integer(1, columns + 2);
      for (int i = 0; i < kCodeword; ++i)
        symbol.at(kCodeword * (column + 2) + i, y) = printed.grid().at(fromX + i, fromY);
    }
  }
}

/// Each run of eight data modules becomes random, with this chance.
void scramble(Random& random, MatrixSymbol& symbol, float chance) {
  const Format format = symbol.shape.format;
  if (format == Format::Pdf417) return scramblePdf417(random, symbol, chance);
  if (format == Format::MaxiCode || format == Format::MicroPdf417)
    return scrambleRows(random, symbol, chance);
  const auto placement = std::make_unique<guardbar::Placement>();
  const auto place = format == Format::Aztec        ? guardbar::placeAztecModules
                     : format == Format::DataMatrix ? guardbar::placeDataMatrixModules
                                                    : guardbar::placeQrModules;
  place(symbol.shape, *placement);
  bool isHit = false;
  for (int bit = 0; bit < placement->places.size(); ++bit) {
    if (bit % 8 == 0) isHit = random.chance(chance);
    if (isHit) symbol.at(placement->places[bit].x, placement->places[bit].y) = random.chance(0.5F) ? 1 : 0;
  }
}

/// Gives a rectangle of the symbol, of these shares of its sides, the ink that `inkAt` returns.
template <typename InkAt>
void patch(Random& random, MatrixSymbol& symbol, float least, float most, InkAt inkAt) {
  const int width = static_cast<int>(symbol.shape.width * random.real(least, most));
  const int height = static_cast<int>(symbol.shape.height * random.real(least, most));
  const int left = random.integer(0, symbol.shape.width - width);
  const int top = random.integer(0, symbol.shape.height - height);
  for (int y = top; y < top + height; ++y) {
    for (int x = left; x < left + width; ++x) symbol.at(x, y) = inkAt(x, y);
  }
}

void spoil(Random& random, MatrixTrial& trial) {
  MatrixSymbol& symbol = trial.symbol;
  if (trial.kind == MatrixCase::Replaced) {
    if (random.chance(0.7F))
      patch(random, symbol, 0.5F, 1, [&trial](int x, int y) { return trial.successor.at(x, y); });
    return;
  }
  if (trial.kind == MatrixCase::RandomGrid) scramble(random, symbol, 1);
  if (trial.kind == MatrixCase::Damaged && random.chance(0.5F)) {
    scramble(random, symbol, random.real(0.2F, 0.6F));
  } else if (trial.kind == MatrixCase::Damaged) {
    const float shade = random.pick(std::array{0.0F, 0.5F, 1.0F});
    for (int blots = random.integer(1, 3); blots > 0; --blots)
      patch(random, symbol, 0.3F, 0.6F, [shade](int, int) { return shade; });
  }
  trial.successor = symbol;
  trial.texts.resize(trial.kind == MatrixCase::Text ? 0 : 1);
}

void chooseView(Random& random, MatrixTrial& trial) {
  // A symbol that must not read is most dangerous when it is seen well enough to be decoded.
  trial.blur =
      random.real(0, trial.kind == MatrixCase::Valid || random.chance(0.5F) ? kMostMatrixBlur : 0.5F);
  trial.stance = {.pixelsPerModule = random.real(2, 5),
                  .degrees = random.chance(0.5F) ? random.real(-15, 15) : random.real(0, 360),
                  .tilt = {random.real(-0.08F, 0.08F), random.real(-0.08F, 0.08F)},
                  .curl = random.chance(0.15F) ? random.real(0, 0.8F) : 0,
                  .inkSpread = random.chance(0.3F) ? random.real(-0.1F, 0.1F) : 0,
                  .mirrored = random.chance(0.05F)};
  trial.camera = {.blur = trial.blur * trial.stance.pixelsPerModule,
                  .isDisc = random.chance(0.6F),
                  .paper = random.real(130, 240),
                  .ink = random.real(20, 70),
                  .shading = random.real(0, 0.3F),
                  .noise = random.real(0.5F, 5)};
  if (random.chance(0.08F)) std::swap(trial.camera.paper, trial.camera.ink);
  trial.isAmongText = trial.kind == MatrixCase::Text || random.chance(0.3F);
  trial.quietZone = random.real(trial.symbol.shape.format == Format::Aztec ? 0 : 2, 5);
  trial.options.formats =
      random.chance(0.25F) ? guardbar::FormatSet::everything() : guardbar::FormatSet::twoDimensional();
}

}  // namespace

const char* MatrixTrial::formatName() const {
  constexpr std::array kNames{"QR Code", "Micro QR", "rMQR", "Data Matrix", "Aztec", "PDF417"};
  const Format format = symbol.shape.format;
  if (!linearText.empty()) return "Composite";
  if (format == Format::DxFilmEdge) return "DX Film Edge";
  if (format > Format::Pdf417) return format == Format::MaxiCode ? "MaxiCode" : "MicroPDF417";
  return kNames.at(static_cast<int>(format) - static_cast<int>(Format::QrCode));
}

MatrixTrial matrixTrialOf(std::uint64_t seed, Formats formats) {
  using enum MatrixCase;
  constexpr std::array kCases{Valid, Valid,    Valid,      Damaged,    Damaged,
                              Piece, Replaced, RandomGrid, RandomGrid, Text};
  Random random(seed);
  MatrixTrial trial;
  trial.seed = seed;
  trial.kind = random.pick(kCases);
  // EAN-13 stands for composite symbols.
  const Format format =
      formats == Formats::Every && random.integer(0, 2) > 0
          ? random.pick(std::array{Format::MaxiCode, Format::MicroPdf417, Format::DxFilmEdge, Format::Ean13})
          : static_cast<Format>(
                random.integer(static_cast<int>(Format::QrCode), static_cast<int>(Format::Pdf417)));
  if (format == Format::DxFilmEdge) {
    chooseFilmEdge(random, trial);
  } else if (format == Format::Ean13) {
    chooseComposite(random, trial);
  } else {
    chooseSymbols(random, format, trial);
    spoil(random, trial);
  }
  chooseView(random, trial);
  if (formats == Formats::Every) trial.options = {.formats = kEveryFormat, .composites = true};
  // Bars need wider quiet zones than grids. A film's modules are large, and its tracks a little higher than
  // drawn.
  if (format == Format::Ean13) trial.quietZone += 7;
  if (format == Format::DxFilmEdge) {
    trial.stance.squash = random.real(1.1F, 1.5F);
    // Perspective grows with distance along the film, and it is a sixth as high as it is long.
    trial.stance.tilt.y /= 6;
  }
  // The rings of a bullseye are only three quarters of a module wide.
  if (format == Format::MaxiCode) {
    trial.stance.pixelsPerModule += 1;
    trial.camera.blur = trial.blur * trial.stance.pixelsPerModule;
  }
  return trial;
}

}  // namespace synthesis
