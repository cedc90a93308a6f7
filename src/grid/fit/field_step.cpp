#include "grid/fit/field_step.hpp"

#include <algorithm>

namespace guardbar {
namespace {

constexpr int kMostTerms = 10;
/// The pull of each unknown towards no step, as a share of one average tile's hold on it.
constexpr float kPolynomialDamping = 0.02F;
constexpr float kLocalDamping = 1.5F;

/// The monomials up to degree 3 at a place given in tiles, with both axes scaled to run from -1 to 1.
std::array<float, kMostTerms> termsAt(const Sheet& sheet, float x, float y) {
  const float u = 2 * x / static_cast<float>(sheet.tilesAcross()) - 1;
  const float v = 2 * y / static_cast<float>(sheet.tilesDown()) - 1;
  return {1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v};
}

}  // namespace

bool FieldStep::reserve(const Sheet& sheet) {
  return tiles_.reserve(sheet.nodeCount()) && steps_.reserve(sheet.nodeCount());
}

void FieldStep::setTile(int tile, const Sums& sums) {
  using simd::sum;
  tiles_[tile] = {sum(sums.firstSquared),
                  sum(sums.product),
                  sum(sums.secondSquared),
                  {sum(sums.firstByError), sum(sums.secondByError)}};
}

const Point* FieldStep::solve(const Sheet& sheet, int degree) {
  const int count = sheet.tilesAcross() * sheet.tilesDown();
  Point mean;
  for (int i = 0; i < count; ++i)
    mean = mean + Point{tiles_[i].firstSquared, tiles_[i].secondSquared} * (1 / static_cast<float>(count));
  if (!(mean.x > 0 && mean.y > 0)) return nullptr;
  if (degree < kLocal) return solvePolynomial(sheet, degree, mean) ? steps_.data() : nullptr;
  solveLocally(sheet, mean);
  return steps_.data();
}

bool FieldStep::solvePolynomial(const Sheet& sheet, int degree, Point mean) {
  const int count = (degree + 1) * (degree + 2) / 2;
  // The unknowns are a's and b's factor of each term, in turn.
  fit_.reset(2 * count);
  const Tile* tile = tiles_.data();
  for (int y = 0; y < sheet.tilesDown(); ++y) {
    for (int x = 0; x < sheet.tilesAcross(); ++x, ++tile) {
      const auto terms = termsAt(sheet, static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F);
      for (int i = 0; i < count; ++i) {
        fit_.gradient(2 * i) += terms[i] * tile->byError.x;
        fit_.gradient(2 * i + 1) += terms[i] * tile->byError.y;
        const simd::F32 ofFirst =
            simd::F32{tile->firstSquared, tile->product, tile->firstSquared, tile->product} * terms[i];
        const simd::F32 ofSecond =
            simd::F32{tile->product, tile->secondSquared, tile->product, tile->secondSquared} * terms[i];
        for (int j = 0; j <= i; j += 2) {
          const simd::F32 two{terms[j], terms[j], terms[j + 1], terms[j + 1]};
          simd::addTo(&fit_.product(2 * i, 2 * j), ofFirst * two);
          simd::addTo(&fit_.product(2 * i + 1, 2 * j), ofSecond * two);
        }
      }
    }
  }
  for (int i = 0; i < 2 * count; ++i) fit_.pull(i, 0, kPolynomialDamping * (i % 2 == 0 ? mean.x : mean.y));
  if (!fit_.solve()) return false;

  Point* step = steps_.data();
  for (int y = 0; y <= sheet.tilesDown(); ++y) {
    for (int x = 0; x <= sheet.tilesAcross(); ++x, ++step) {
      const auto terms = termsAt(sheet, static_cast<float>(x), static_cast<float>(y));
      *step = {};
      for (int i = 0; i < count; ++i) *step = *step + Point{fit_[2 * i], fit_[2 * i + 1]} * terms[i];
    }
  }
  return true;
}

void FieldStep::solveLocally(const Sheet& sheet, Point mean) {
  Point* step = steps_.data();
  for (int y = 0; y <= sheet.tilesDown(); ++y) {
    for (int x = 0; x <= sheet.tilesAcross(); ++x, ++step) {
      Point first{kLocalDamping * mean.x, 0};
      Point second{0, kLocalDamping * mean.y};
      Point byError;
      for (int around = 0; around < 4; ++around) {
        const Tile& tile = tiles_[std::clamp(y - around / 2, 0, sheet.tilesDown() - 1) * sheet.tilesAcross() +
                                  std::clamp(x - around % 2, 0, sheet.tilesAcross() - 1)];
        first = first + Point{tile.firstSquared, tile.product};
        second = second + Point{tile.product, tile.secondSquared};
        byError = byError + tile.byError;
      }
      *step = coordinatesOf(byError, first, second);
    }
  }
}

}  // namespace guardbar
