#include "grid/fit/threshold.hpp"

#include <algorithm>

namespace guardbar {
namespace {

using namespace simd;

/// Four points about a module's centre, which average away noise and the grain of print.
constexpr float kSpread = 0.12F;
constexpr F32 kAcross{-1, 1, -1, 1};
constexpr F32 kDown{-1, -1, 1, 1};
/// Where only the middle third of a module holds its bit: the spread, the pixels a module from which that
/// third shows, and those that it is sampled at if there are enough.
constexpr float kSpreadInCentre = 0.04F;
constexpr float kPixelsToShowCentre = 3.5F;
constexpr float kPixelsForCentre = 8;
/// A square of so many modules a side nearly always has a light one. A finder's core is one less.
constexpr int kWindowOfPaper = 4;
/// Light whose dimmest paper has this share of the brightest is even.
constexpr float kEvenLight = 0.75F;
/// How much of a module's difference from its four neighbours is added, to undo a little blur.
constexpr float kSharpening = 0.4F;
/// The least contrast that a place is credited with, as a share of the mean.
constexpr float kLeastContrast = 0.4F;

/// Of the light modules near a node, and of the dark ones.
constexpr float kLeastShare = 0.05F;

constexpr float kWorkPerModule = 0.04F;

/// Divides the gray levels by their morphological closing: for each module, the least among the squares
/// around it of the square's lightest. One of those lies on the module's own side of a shadow's edge. Returns
/// false if the light is even.
bool level(float* gray, int columns, int rows, float* paper) {
  constexpr int kWindow = kWindowOfPaper;
  const int count = columns * rows;
  std::fill_n(paper, count, 255);
  float dimmest = 255;
  float brightest = 0;
  for (int y = 0; y + kWindow <= rows; ++y) {
    for (int first = y * columns; first + kWindow <= (y + 1) * columns; ++first) {
      F32 most{};
      for (int row = 0; row < kWindow; ++row) most = max(most, load(gray + first + row * columns));
      const float lightest = std::max({most[0], most[1], most[2], most[3]});
      for (int at = first; at < first + kWindow * columns; at += columns)
        store(paper + at, min(load(paper + at), splat(lightest)));
      dimmest = std::min(dimmest, lightest);
      brightest = std::max(brightest, lightest);
    }
  }
  for (int i = 0; i < count; ++i) gray[i] *= brightest / (paper[i] + 1);
  return dimmest < kEvenLight * brightest;
}

}  // namespace

bool Thresholder::measure(const Pyramid& pyramid, Sheet& sheet, float* ink, Work& work, Look look) {
  const int columns = sheet.columns();
  const int count = columns * sheet.rows();
  const bool isCentres = look == Look::Centres;
  if (!gray_.reserve(2 * static_cast<std::size_t>(count)) ||
      (isCentres && sheet.pixelsPerModule() < kPixelsToShowCentre))
    return false;
  work.spend(kWorkPerModule * static_cast<float>(count));
  float* sharp = gray_.data();
  float* plain = sharp + count;
  const LevelSampler sampler = isCentres ? LevelSampler(pyramid, sheet.pixelsPerModule() / kPixelsForCentre)
                                         : sheet.samplerOn(pyramid);
  const float spread = isCentres ? kSpreadInCentre : kSpread;
  sheet.forEachModule(kAcross * spread, kDown * spread, columns,
                      [&](int index, F32 x, F32 y, F32) { plain[index] = sum(sampler.at(x, y)) / 4; });
  if (look == Look::Levelled && !level(plain, columns, sheet.rows(), sharp)) return false;
  const float sign = sheet.inverted ? -1 : 1;
  const float sharpening = isCentres ? 0 : kSharpening;
  for (int i = columns; i < count - columns; ++i) {
    const float around = (plain[i - 1] + plain[i + 1] + plain[i - columns] + plain[i + columns]) / 4;
    sharp[i] = sign * (plain[i] + sharpening * (plain[i] - around));
  }

  measureLight(sheet);
  sheet.forEachModule(F32{}, F32{}, columns, [&](int index, F32, F32, F32 fields) {
    plain[index] = std::clamp((fields[Sheet::Paper] - sharp[index]) / fields[Sheet::Contrast], 0.0F, 1.0F);
  });
  for (int y = 0; y < sheet.shape.height; ++y)
    std::copy_n(plain + (y + Sheet::kMargin) * columns + Sheet::kMargin, sheet.shape.width,
                ink + y * sheet.shape.width);
  return true;
}

/// For each node, parts the modules of the tiles around it at their mean, and takes the mean of each part.
void Thresholder::measureLight(Sheet& sheet) {
  const auto windowOf = [](int node, int modules) {
    const int size = std::min(2 * Sheet::kTile, modules);
    const int first = std::clamp((node - 1) * Sheet::kTile, Sheet::kMargin, Sheet::kMargin + modules - size);
    return std::pair{first, size};
  };
  float meanContrast = 0;
  for (int y = 0; y <= sheet.tilesDown(); ++y) {
    const auto [top, height] = windowOf(y, sheet.shape.height);
    for (int x = 0; x <= sheet.tilesAcross(); ++x) {
      const auto [left, width] = windowOf(x, sheet.shape.width);
      const float* window = &gray_[top * sheet.columns() + left];
      // Two vectors a row, which overlap in a symbol narrower than the window.
      const auto sumOver = [&, width = width, height = height](auto term) {
        F32 sums{};
        for (const float* row = window; row < window + height * sheet.columns(); row += sheet.columns())
          sums += term(load(row)) + term(load(row + width - 4));
        return sum(sums) / static_cast<float>(8 * height);
      };
      const float mean = sumOver([](F32 gray) { return gray; });
      const float lightShare = std::clamp(sumOver([mean](F32 gray) { return toFloat((gray > mean) & 1); }),
                                          kLeastShare, 1 - kLeastShare);
      const float excess = sumOver([mean](F32 gray) { return max(gray - mean, F32{}); });
      const float contrast = excess / (lightShare * (1 - lightShare));
      sheet.node(x, y)[Sheet::Paper] = mean + excess / lightShare;
      sheet.node(x, y)[Sheet::Contrast] = contrast;
      meanContrast += contrast / static_cast<float>(sheet.nodeCount());
    }
  }
  for (F32& node : std::span(sheet.nodes(), sheet.nodeCount())) {
    const float missing = std::max(kLeastContrast * meanContrast + 1 - node[Sheet::Contrast], 0.0F);
    node += F32{0, 0, missing / 2, missing};
  }
}

}  // namespace guardbar
