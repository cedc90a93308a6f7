#include "grid/fit/threshold.hpp"

#include <algorithm>

namespace guardbar {
namespace {

using namespace simd;

/// Four points about a module's centre, which average away noise and the grain of print.
constexpr float kSpread = 0.12F;
constexpr F32 kAcross{-kSpread, kSpread, -kSpread, kSpread};
constexpr F32 kDown{-kSpread, -kSpread, kSpread, kSpread};
/// How much of a module's difference from its four neighbours is added, to undo a little blur.
constexpr float kSharpening = 0.4F;
/// The least contrast that a place is credited with, as a share of the mean.
constexpr float kLeastContrast = 0.4F;

/// Of the light modules near a node, and of the dark ones.
constexpr float kLeastShare = 0.05F;

constexpr float kWorkPerModule = 0.04F;

}  // namespace

bool Thresholder::measure(const Pyramid& pyramid, Sheet& sheet, float* ink, Work& work) {
  const int columns = sheet.columns();
  const int count = columns * sheet.rows();
  if (!gray_.reserve(2 * static_cast<std::size_t>(count))) return false;
  work.spend(kWorkPerModule * static_cast<float>(count));
  float* sharp = gray_.data();
  float* plain = sharp + count;
  const LevelSampler sampler = sheet.samplerOn(pyramid);
  const float sign = sheet.inverted ? -1 : 1;
  sheet.forEachModule(kAcross, kDown, columns,
                      [&](int index, F32 x, F32 y, F32) { plain[index] = sign / 4 * sum(sampler.at(x, y)); });
  for (int i = columns; i < count - columns; ++i)
    sharp[i] = plain[i] +
               kSharpening *
                   (plain[i] - (plain[i - 1] + plain[i + 1] + plain[i - columns] + plain[i + columns]) / 4);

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
