#include "synthesis/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace synthesis {
namespace {

using guardbar::Point;

/// Rows of values.
struct Plane {
  Plane(int width, int height, float value)
      : width(width), height(height), values(static_cast<std::size_t>(width) * height, value) {}

  float& at(int x, int y) { return values[static_cast<std::size_t>(y) * width + x]; }

  int width;
  int height;
  std::vector<float> values;
};

/// Blurs along the rows, and swaps rows and columns, so that twice is a blur both ways.
Plane blurAndTranspose(Plane& plane, float sigma) {
  const int reach = static_cast<int>(3 * sigma) + 1;
  std::vector<float> kernel;
  for (int i = -reach; i <= reach; ++i) kernel.push_back(std::exp(-0.5F * i * i / (sigma * sigma)));
  const float total = totalOf(kernel);
  Plane result(plane.height, plane.width, 0);
  std::vector<float> row(plane.width + 2 * reach);
  std::vector<float> sums(plane.width);
  for (int y = 0; y < plane.height; ++y) {
    for (int x = -reach; x < plane.width + reach; ++x)
      row[x + reach] = plane.at(std::clamp(x, 0, plane.width - 1), y);
    std::fill(sums.begin(), sums.end(), 0.0F);
    for (int i = 0; i <= 2 * reach; ++i) {
      for (int x = 0; x < plane.width; ++x) sums[x] += kernel[i] * row[x + i];
    }
    for (int x = 0; x < plane.width; ++x) result.at(y, x) = sums[x] / total;
  }
  return result;
}

/// Floyd and Steinberg's error diffusion.
void dither(Plane& gray) {
  for (int y = 0; y < gray.height; ++y) {
    for (int x = 0; x < gray.width; ++x) {
      const float bit = gray.at(x, y) < 128 ? 0 : 255;
      const float error = (gray.at(x, y) - bit) / 16;
      gray.at(x, y) = bit;
      const auto pass = [&](int dx, int dy, float sixteenths) {
        if (x + dx >= 0 && x + dx < gray.width && y + dy < gray.height)
          gray.at(x + dx, y + dy) += sixteenths * error;
      };
      pass(1, 0, 7);
      pass(-1, 1, 3);
      pass(0, 1, 5);
      pass(1, 1, 1);
    }
  }
}

}  // namespace

void Sheet::paint(float left, float top, float width, float height, float light) {
  patches_.push_back({left, top, left + width, top + height, light});
}

void Sheet::print(const Symbol& symbol, float left, float top, float height, float scale, float ink) {
  for (const Row& row : symbol.rows) {
    float x = left + row.left * scale;
    for (std::size_t i = 0; i < row.widths.size(); x += row.widths[i++] * scale) {
      if (i % 2 == 0) paint(x, top, row.widths[i] * scale, row.heightAt(height), ink);
    }
    top += row.heightAt(height);
  }
}

void Sheet::caption(float left, float top, float width, float height, Random& random) {
  const float stroke = height / 8;
  const float letter = height / 2;
  for (int index = 0; index < static_cast<int>(width / (letter + 2 * stroke)); ++index) {
    const float x = left + static_cast<float>(index) * (letter + 2 * stroke);
    for (const float level : {0.0F, 0.5F, 1.0F}) {
      if (random.chance(0.7F)) paint(x, top + level * (height - stroke), letter, stroke);
    }
    for (int quarter = 0; quarter < 4; ++quarter) {
      if (random.chance(0.65F))
        paint(x + (quarter % 2 == 0 ? 0 : letter - stroke), top + (quarter < 2 ? 0 : height / 2), stroke,
              height / 2);
    }
  }
}

Image Sheet::photograph(const Shot& shot, Random& random) const {
  Patch all = patches_.front();
  for (const Patch& patch : patches_) {
    all = {std::min(all.left, patch.left), std::min(all.top, patch.top), std::max(all.right, patch.right),
           std::max(all.bottom, patch.bottom), kPaper};
  }
  // The print, on a raster finer than the pixels, whose cells take the exact share of each patch.
  const float fine = 2 * shot.pixelsPerModule;
  const Point half{(all.right - all.left) / 2, (all.bottom - all.top) / 2};
  Plane print(static_cast<int>(2 * half.x * fine) + 5, static_cast<int>(2 * half.y * fine) + 5, kPaper);
  for (const Patch& patch : patches_) {
    const Point from{(patch.left - all.left) * fine + 2, (patch.top - all.top) * fine + 2};
    const Point to{(patch.right - all.left) * fine + 2, (patch.bottom - all.top) * fine + 2};
    const auto share = [](int cell, float low, float high) {
      return std::min(high, static_cast<float>(cell + 1)) - std::max(low, static_cast<float>(cell));
    };
    for (int y = static_cast<int>(from.y); y <= static_cast<int>(to.y); ++y) {
      for (int x = static_cast<int>(from.x); x <= static_cast<int>(to.x); ++x)
        print.at(x, y) += (patch.light - print.at(x, y)) * share(x, from.x, to.x) * share(y, from.y, to.y);
    }
  }

  const float cosine = std::cos(shot.degrees * std::numbers::pi_v<float> / 180);
  const float sine = std::sin(shot.degrees * std::numbers::pi_v<float> / 180);
  const float scale = shot.pixelsPerModule / (1 - std::abs(shot.perspective));
  const Point reach{(half.x + half.y * std::abs(shot.shear) + shot.margin) * scale,
                    (half.y + shot.margin) * scale};
  Plane light(static_cast<int>(std::lround(2 * (reach.x * std::abs(cosine) + reach.y * std::abs(sine)))),
              static_cast<int>(std::lround(2 * (reach.x * std::abs(sine) + reach.y * std::abs(cosine)))), 0);
  const auto lightAt = [&](float x, float y) {
    const float u = x * cosine + y * sine;
    const float perPixel = 1 / (shot.pixelsPerModule + shot.perspective * u / half.x);
    const float v = (y * cosine - x * sine) * perPixel;
    const float column = (u * perPixel - shot.shear * v + half.x) * fine + 1.5F;
    const float row = (v + half.y) * fine + 2;
    if (column < 0 || row < 0 || column >= print.width - 1 || row >= print.height) return kPaper;
    const float* cell = &print.at(static_cast<int>(column), static_cast<int>(row));
    return cell[0] + (cell[1] - cell[0]) * (column - static_cast<int>(column));
  };
  for (int y = 0; y < light.height; ++y) {
    for (int x = 0; x < light.width; ++x) {
      for (const Point part : {Point{0.25F, 0.25F}, Point{0.75F, 0.75F}})
        light.at(x, y) += lightAt(x + part.x - light.width / 2.0F, y + part.y - light.height / 2.0F) / 2;
    }
  }
  for (int pass = 0; pass < 2 && shot.blur > 0; ++pass)
    light = blurAndTranspose(light, shot.blur * shot.pixelsPerModule);

  for (float& value : light.values)
    value = Image::kPaper * std::sqrt(std::max(value, 0.0F)) + shot.noise * random.normal();
  if (shot.dithered) dither(light);
  Image image(light.width, light.height);
  for (int y = 0; y < light.height; ++y) {
    for (int x = 0; x < light.width; ++x)
      image.fill(x, y, 1, 1, static_cast<std::uint8_t>(std::clamp(light.at(x, y) + 0.5F, 0.0F, 255.0F)));
  }
  return image;
}

}  // namespace synthesis
