#include "stacked/inspector.hpp"

#include <algorithm>

#include "image/contrast.hpp"
#include "image/gamma.hpp"

namespace guardbar::pdf417 {
namespace {

/// The crop's pixels to a module.
constexpr int kZoom = 2;
constexpr int kMostCropHeight = 1'024;

void resize(GrayImage& image, int width, int height) {
  image.width = width;
  image.height = height;
  image.pixels.clear();
  image.pixels.resize(static_cast<std::size_t>(width) * height);
}

/// Samples the whole symbol, with ink at 0 and paper at 255.
void straighten(const Outcome& outcome, int width, int height, GrayImage& image) {
  const Lattice& lattice = outcome.lattice;
  resize(image, width, height);
  const float module = lattice.pixelsPerModule();
  const Point scale{static_cast<float>(lattice.modules()) / static_cast<float>(width),
                    static_cast<float>(lattice.layout.rows) / static_cast<float>(height)};
  std::uint8_t* pixel = image.pixels.data();
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x, ++pixel) {
      const Point point =
          lattice.at((static_cast<float>(x) + 0.5F) * scale.x, (static_cast<float>(y) + 0.5F) * scale.y);
      const float gray = outcome.scene.grayAt(point, module);
      *pixel = static_cast<std::uint8_t>(outcome.scene.isInverted ? kWhiteGray - gray : gray);
    }
  }
  stretchContrast(image.pixels);
}

/// Marks the modules in which a repaired codeword differs from the one that was matched.
void markRepairs(const Outcome& outcome, GrayImage& repairs) {
  const Layout& layout = outcome.lattice.layout;
  resize(repairs, outcome.lattice.modules(), layout.rows);
  for (int cell = 0; cell < layout.cells(); ++cell) {
    const InspectedCodeword& codeword = outcome.codewords[cell];
    if (codeword.state != CodewordState::Corrected && codeword.state != CodewordState::Erased) continue;
    const int row = cell / layout.columns;
    const Pattern changes = outcome.patterns.at(row % kClusters, codeword.value) ^
                            outcome.patterns.at(row % kClusters, outcome.lattice.matches[cell].value);
    std::uint8_t* first = &repairs.pixels[row * repairs.width + kModules * (cell % layout.columns + 2)];
    for (int module = 0; module < kModules; ++module) first[module] = isInk(changes, module) ? UINT8_MAX : 0;
  }
}

}  // namespace

void inspect(const Outcome& outcome, Inspection& inspection) {
  const Lattice& lattice = outcome.lattice;
  const Quad corners = lattice.corners();
  InspectedGrid* grid = nullptr;
  for (InspectedGrid& earlier : inspection.grids) {
    if (earlier.format != Format::Pdf417 || !contains(earlier.corners, centreOf(corners))) continue;
    if (outcome.barcode < 0 && (earlier.barcode >= 0 || earlier.residual <= lattice.misfit)) return;
    if (earlier.barcode < 0) grid = &earlier;
  }
  if (grid == nullptr) grid = &inspection.grids.emplace_back();

  grid->corners = corners;
  grid->method = Method::ModelFit;
  grid->format = Format::Pdf417;
  grid->failure = outcome.failure;
  grid->barcode = outcome.barcode;
  grid->pixelsPerModule = lattice.pixelsPerModule();
  grid->blur = lattice.optics.sigma;
  grid->residual = lattice.misfit;
  grid->codewords.resize(outcome.codewords.size());
  std::copy(outcome.codewords.begin(), outcome.codewords.end(), grid->codewords.begin());
  const int rows = lattice.layout.rows;
  const float height =
      lengthOf(lattice.at(0, static_cast<float>(rows)) - lattice.at(0, 0)) / grid->pixelsPerModule;
  straighten(outcome, kZoom * lattice.modules(),
             std::clamp(nearestInt(kZoom * height), rows, kMostCropHeight), grid->crop);
  straighten(outcome, lattice.modules(), rows, grid->modules);
  markRepairs(outcome, grid->repairs);
}

}  // namespace guardbar::pdf417
