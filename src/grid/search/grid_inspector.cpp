#include "grid/search/grid_inspector.hpp"

#include <algorithm>

#include "image/contrast.hpp"

namespace guardbar {
namespace {

constexpr std::size_t kMostGrids = 64;
/// A crop has whole pixels a module, and about this many along its longer side.
constexpr int kCropSide = 300;

void resize(GrayImage& image, int width, int height) {
  image.width = width;
  image.height = height;
  image.pixels.resize(static_cast<std::size_t>(width) * height);
}

void crop(const Pyramid& pyramid, const Sheet& sheet, GrayImage& image) {
  const int scale = std::max(kCropSide / std::max(sheet.shape.width, sheet.shape.height), 2);
  resize(image, scale * sheet.shape.width, scale * sheet.shape.height);
  const float step = 1 / static_cast<float>(scale);
  const LevelSampler sampler(pyramid, sheet.pixelsPerModule() * step);
  std::uint8_t* pixel = image.pixels.data();
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const Point at =
          sheet.inImage(Point{static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F} * step);
      *pixel++ = static_cast<std::uint8_t>(sampler.at(simd::splat(at.x), simd::splat(at.y))[0]);
    }
  }
  stretchContrast(image.pixels);
}

}  // namespace

void GridInspector::note(const GridAttempt& attempt, int barcode) {
  if (attempt.method == Method::None) return;
  const Quad corners = attempt.sheet->corners();
  auto grid = std::find_if(grids_.begin(), grids_.end(), [&](const InspectedGrid& known) {
    return known.format != Format::Pdf417 && (known.barcode < 0 || barcode < 0) &&
           2 * lengthOf(centreOf(known.corners) - centreOf(corners)) < lengthOf(corners[1] - corners[0]);
  });
  if (grid == grids_.end()) {
    if (grids_.size() >= kMostGrids) return;
    grids_.emplace_back();
    grid = grids_.end() - 1;
  } else if (barcode < 0) {
    const bool isNearer = attempt.model != nullptr &&
                          (grid->method != Method::ModelFit || 4 * attempt.model->residual < grid->residual);
    if (grid->barcode >= 0 || !isNearer) return;
  }
  grid->corners = corners;
  grid->barcode = barcode;
  record(attempt, *grid);
}

void GridInspector::record(const GridAttempt& attempt, InspectedGrid& grid) const {
  const Shape shape = attempt.grid.shape;
  crop(pyramid_, *attempt.sheet, grid.crop);
  resize(grid.modules, shape.width, shape.height);
  resize(grid.repairs, shape.width, shape.height);
  for (int i = 0; i < shape.modules(); ++i) {
    const float ink = attempt.grid.ink[i];
    grid.modules.pixels[i] = static_cast<std::uint8_t>(nearestInt(255 * (1 - ink)));
    grid.repairs.pixels[i] =
        attempt.known[i] == (ink > 0.5F ? Known::Paper : Known::Ink) && attempt.read() ? 255 : 0;
  }
  grid.codewords.resize(attempt.reading != nullptr ? attempt.reading->codewords.size() : 0);
  if (attempt.reading != nullptr)
    std::copy_n(attempt.reading->codewords.begin(), grid.codewords.size(), grid.codewords.begin());
  grid.method = attempt.method;
  grid.format = shape.format;
  grid.failure = attempt.failure;
  grid.pixelsPerModule = attempt.sheet->pixelsPerModule();
  grid.blur = attempt.model != nullptr ? attempt.model->disc.sigma() : 0;
  // Sharp modules have a variance of a quarter of the squared contrast.
  grid.residual = attempt.model != nullptr ? 4 * attempt.model->residual : 0;
}

}  // namespace guardbar
