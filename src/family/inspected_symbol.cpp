#include "family/inspected_symbol.hpp"

#include <algorithm>

#include "image/contrast.hpp"
#include "image/sampling.hpp"

namespace guardbar {
namespace {

/// The crop's pixels to a module.
constexpr int kZoom = 4;
constexpr int kMostCropHeight = 1'024;

void resize(GrayImage& image, int width, int height) {
  image.width = width;
  image.height = height;
  image.pixels.clear();
  image.pixels.resize(static_cast<std::size_t>(width) * height);
}

}  // namespace

void inspectSymbol(const SymbolNote& note, PointAt pointAt, const void* symbol, Board& board) {
  InspectedGrid* grid = nullptr;
  for (InspectedGrid& earlier : board.inspection->grids) {
    if (earlier.barcode < 0 && contains(note.corners, centreOf(earlier.corners))) grid = &earlier;
  }
  if (grid == nullptr) grid = &board.inspection->grids.emplace_back();
  const auto columns = static_cast<float>(note.columns);
  const auto rows = static_cast<float>(note.rows);
  const Point origin = pointAt(symbol, {});
  const float module = lengthOf(pointAt(symbol, {columns, 0}) - origin) / columns;
  grid->corners = note.corners;
  grid->method = Method::Edges;
  grid->format = note.format;
  grid->failure = note.failure;
  grid->barcode = note.barcode;
  grid->pixelsPerModule = module;
  grid->blur = grid->residual = 0;
  grid->codewords.resize(note.codewords.size());
  std::copy(note.codewords.begin(), note.codewords.end(), grid->codewords.begin());

  const int height = nearestInt(kZoom * lengthOf(pointAt(symbol, {0, rows}) - origin) / module);
  resize(grid->crop, kZoom * note.columns, std::clamp(height, note.rows, kMostCropHeight));
  resize(grid->modules, note.columns, note.rows);
  resize(grid->repairs, note.columns, note.rows);
  const LevelSampler sampler(board.pyramid(), module / 2);
  for (GrayImage* image : {&grid->crop, &grid->modules}) {
    std::uint8_t* pixel = image->pixels.data();
    for (int y = 0; y < image->height; ++y) {
      for (int x = 0; x < image->width; ++x) {
        const Point at =
            pointAt(symbol, {(static_cast<float>(x) + 0.5F) * columns / static_cast<float>(image->width),
                             (static_cast<float>(y) + 0.5F) * rows / static_cast<float>(image->height)});
        const auto gray = static_cast<std::uint8_t>(sampler.at(simd::splat(at.x), simd::splat(at.y))[0]);
        *pixel++ = note.isInverted ? UINT8_MAX - gray : gray;
      }
    }
    stretchContrast(image->pixels);
  }
}

}  // namespace guardbar
