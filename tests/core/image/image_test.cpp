// The SIMD loops against plain scalar references, at every alignment of their tails.
#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <vector>

#include "base/simd.hpp"
#include "image/otsu.hpp"
#include "image/pyramid.hpp"
#include "image/sampling.hpp"
#include "survey/structure_tensor.hpp"
#include "synthesis/image.hpp"
#include "synthesis/samples.hpp"

using namespace guardbar;
using synthesis::Random;

namespace {

using Bytes = std::vector<std::uint8_t>;

/// Black and white are frequent, since the extremes are where lanes overflow.
Bytes randomBytes(int count, Random& random) {
  Bytes bytes(count);
  for (auto& byte : bytes) byte = std::clamp(random.integer(-100, 355), 0, 255);
  return bytes;
}

/// Ends at its last pixel, so that the sanitizer catches a read past it.
struct RandomImage {
  RandomImage(int width, int height, Random& random)
      : view{nullptr, width, height, width + random.integer(0, 5)} {
    pixels = randomBytes((height - 1) * view.stride + width, random);
    view.data = pixels.data();
  }

  [[nodiscard]] int at(int x, int y) const {
    return view.row(std::clamp(y, 0, view.height - 1))[std::clamp(x, 0, view.width - 1)];
  }

  GrayView view;
  Bytes pixels;
};

}  // namespace

TEST_CASE("RGBA turns gray by BT.601, on white", "[image]") {
  Random random(1);
  for (int count = 0; count < 70; ++count) {
    Bytes rgba = randomBytes(4 * count, random);
    Bytes gray(count);
    rgbaToGray(rgba.data(), gray.data(), count);
    for (int i = 0; i < count; ++i) {
      const std::uint8_t* pixel = &rgba[4 * i];
      const int luma = (77 * pixel[0] + 150 * pixel[1] + 29 * pixel[2] + 128) / 256;
      REQUIRE(gray[i] == 255 - std::lround((255 - luma) * pixel[3] / 255.0));
    }
    rgbaToGray(rgba.data(), rgba.data(), count);
    REQUIRE(Bytes(rgba.begin(), rgba.begin() + count) == gray);
  }
}

TEST_CASE("halving gives the rounded mean of four pixels", "[image]") {
  Random random(2);
  for (int width = 2; width < 72; ++width) {
    const RandomImage image(width, random.integer(2, 7), random);
    Bytes expected;
    for (int y = 0; y + 1 < image.view.height; y += 2) {
      for (int x = 0; x + 1 < width; x += 2) {
        expected.push_back(
            (image.at(x, y) + image.at(x + 1, y) + image.at(x, y + 1) + image.at(x + 1, y + 1) + 2) / 4);
      }
    }
    Bytes half(expected.size());
    halve(image.view, half.data());
    REQUIRE(half == expected);
  }
}

TEST_CASE("a cell's structure tensor is the sum over its sampled pixels", "[image]") {
  Random random(3);
  for (int width = 1; width < 106; ++width) {
    const RandomImage image(width, random.integer(1, 20), random);
    const int cells = (width + kCellSize - 1) / kCellSize;
    const int cellRow = random.integer(0, (image.view.height - 1) / kCellSize);
    TensorRow tensors(image.view, cellRow);

    for (int cell = 0; cell < cells; ++cell) {
      std::array<float, 3> expected{};
      for (int y = cellRow * kCellSize + 1; y < (cellRow + 1) * kCellSize; y += 2) {
        for (int x = cell * kCellSize + (y % 4 == 1 ? 0 : 1); x < (cell + 1) * kCellSize; x += 2) {
          const int gx = image.at(x + 1, y) - image.at(x - 1, y);
          const int gy = image.at(x, y + 1) - image.at(x, y - 1);
          expected = {expected[0] + gx * gx, expected[1] + gy * gy, expected[2] + gx * gy};
        }
      }
      CAPTURE(width, cell);
      const auto [xx, yy, xy] = tensors.from(cell & ~3);
      REQUIRE(std::array{xx[cell % 4], yy[cell % 4], xy[cell % 4]} == expected);
    }
  }
}

TEST_CASE("lines and points are interpolated between pixel centres, and take the nearest outside them",
          "[image]") {
  Random random(6);
  for (int trial = 0; trial < 50; ++trial) {
    const int width = random.integer(2, 40);
    const RandomImage image(width, random.integer(1, 40), random);
    Pyramid pyramid;
    REQUIRE(pyramid.build(image.view));
    const Line line{{random.real(-5, 45), random.real(-5, 45)},
                    {random.real(-0.5F, 0.5F), random.real(-0.5F, 0.5F)},
                    150};
    const Shift shift{0.3F, 0.01F, -0.0001F};
    std::vector<float> gray(simd::roundUp(line.count));
    sampleLine(pyramid, line, shift, gray.data());
    float worst = 0;
    for (int i = 0; i < line.count; ++i) {
      const Point at = line.at(i + shift.at(static_cast<float>(i))) - Point{0.5F, 0.5F};
      const auto x = static_cast<int>(std::floor(at.x));
      const auto y = static_cast<int>(std::floor(at.y));
      const auto inRow = [&](int row) { return std::lerp(image.at(x, row), image.at(x + 1, row), at.x - x); };
      const float expected = std::lerp(inRow(y), inRow(y + 1), at.y - y);
      const float alone = LevelSampler(pyramid, 1).at(simd::splat(at.x + 0.5F), simd::splat(at.y + 0.5F))[0];
      worst = std::max({worst, std::abs(gray[i] - expected), std::abs(alone - expected)});
    }
    CHECK(worst < 2 * 255.0F / 128);  // A place is off by at most 1/128 of a pixel each way.
  }
}

TEST_CASE("the gradient map scores bars above paper, and gives their angle", "[image]") {
  Random random(4);
  const auto symbol = randomSymbol(synthesis::Kind::Ean13, random);
  for (int degrees = 0; degrees < 180; degrees += 25) {
    synthesis::Image image(400, 400);
    image.draw(symbol, {.degrees = static_cast<float>(degrees), .blur = {0.5F}}, image.centre());
    image.addNoise(2, random);
    GradientMap map;
    REQUIRE(map.build(image.view()));
    const int middle = map.cellAt(map.width() / 2, map.height() / 2);
    CAPTURE(degrees);
    CHECK(map.scores()[middle] > 5 * map.scores()[map.cellAt(2, 2)]);
    const Point doubled = map.doubledGradient(middle);
    CHECK(std::abs(std::remainder(std::atan2(doubled.y, doubled.x) * 90 / M_PI - degrees, 180)) < 4);
  }
}

TEST_CASE("Otsu's threshold parts two clusters", "[image]") {
  Histogram histogram{};
  histogram[10] = 900;
  histogram[14] = 800;
  histogram[180] = 30;
  histogram[200] = 40;
  CHECK(otsuThreshold(histogram) > 14);
  CHECK(otsuThreshold(histogram) <= 180);
}

TEST_CASE("the SIMD dot product and rounding match the scalar ones", "[image]") {
  Random random(5);
  std::vector<float> a;
  std::vector<float> b;
  double expected = 0;
  for (int count = 0; count < 40; ++count) {
    CHECK(simd::dot(a.data(), b.data(), count) == Approx(expected).margin(1e-4));
    a.push_back(random.normal());
    b.push_back(random.normal());
    expected += a.back() * b.back();
    CHECK(simd::round(simd::splat(a.back() * 1000))[count % 4] == std::lrint(a.back() * 1000));
  }
}
