#include "synthesis/page.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "image/geometry.hpp"

namespace synthesis {
namespace {

using namespace guardbar;

constexpr float kQuietZone = 3;

/// From pixels, relative to the symbol's centre, to modules from its top left.
class Unprojection {
 public:
  Unprojection(const ModuleRows& rows, const Lie& lie)
      : lie_(lie),
        half_{rows[0].size() / 2.0F, rows.size() * lie.rowHeight / 2},
        axis_{std::cos(lie.degrees * std::numbers::pi_v<float> / 180),
              std::sin(lie.degrees * std::numbers::pi_v<float> / 180)} {}

  [[nodiscard]] Point at(Point pixel) const {
    Point point = Point{dot(pixel, axis_), cross(axis_, pixel)} * (1 / lie_.pixelsPerModule);
    if (lie_.mirrored) point.x = -point.x;
    const float nearness =
        1 - lie_.perspective.x * point.x / half_.x - lie_.perspective.y * point.y / half_.y;
    point = point * (1 / std::max(nearness, 0.01F));
    point.x -= lie_.shear * point.y;
    if (lie_.curl > 0)
      point.x = half_.x / lie_.curl * std::asin(std::clamp(point.x * lie_.curl / half_.x, -1.0F, 1.0F));
    point.y -= lie_.bow * square(point.x / half_.x);
    if (lie_.ripple > 0) {
      point = point + Point{std::sin(point.x / 19 + point.y / 14), std::sin(point.x / 13 - point.y / 23)} *
                          lie_.ripple;
    }
    return point + half_;
  }

  /// Pixels from the centre, along x and y, within which the symbol lies.
  [[nodiscard]] Point reach() const {
    const float depth = 1 - std::abs(lie_.perspective.x) - std::abs(lie_.perspective.y);
    const float margin = 2 * kQuietZone + lie_.ripple;
    const Point half =
        Point{half_.x + std::abs(lie_.shear) * half_.y + margin, half_.y + std::abs(lie_.bow) + margin} *
        (lie_.pixelsPerModule / depth);
    const Point axis{std::abs(axis_.x), std::abs(axis_.y)};
    return {half.x * axis.x + half.y * axis.y, half.x * axis.y + half.y * axis.x};
  }

  [[nodiscard]] bool isOnLabel(Point point) const {
    return std::abs(point.x - half_.x) < half_.x + kQuietZone &&
           std::abs(point.y - half_.y) < half_.y + kQuietZone;
  }

 private:
  Lie lie_;
  Point half_;
  Point axis_;
};

bool isInkAt(const ModuleRows& rows, const Lie& lie, Point point) {
  const auto isSet = [&](float x) {
    const float y = point.y / lie.rowHeight;
    return x >= 0 && y >= 0 && y < rows.size() && x < rows[0].size() &&
           rows[static_cast<int>(y)][static_cast<int>(x)] == '#';
  };
  const bool left = isSet(point.x - lie.inkSpread);
  const bool right = isSet(point.x + lie.inkSpread);
  return lie.inkSpread > 0 ? left || right : left && right;
}

}  // namespace

Page::Page(int width, int height)
    : width_(width), height_(height), light_(static_cast<std::size_t>(width) * height, kPaper) {}

Page Page::of(const ModuleRows& rows, const Lie& lie) {
  const Point reach = Unprojection(rows, lie).reach();
  Page page(static_cast<int>(2 * reach.x), static_cast<int>(2 * reach.y));
  page.print(rows, lie, page.centre());
  return page;
}

void Page::print(const ModuleRows& rows, const Lie& lie, Point centre) {
  // Eight points of a pixel, no two in one row or column.
  constexpr int kPoints = 8;
  const Unprojection unprojection(rows, lie);
  const Point reach = unprojection.reach();
  for (int y = std::max(nearestInt(centre.y - reach.y), 0);
       y < std::min(nearestInt(centre.y + reach.y), height_); ++y) {
    for (int x = std::max(nearestInt(centre.x - reach.x), 0);
         x < std::min(nearestInt(centre.x + reach.x), width_); ++x) {
      const Point pixel = Point{static_cast<float>(x), static_cast<float>(y)} - centre;
      const Point corner = unprojection.at(pixel);
      if (!unprojection.isOnLabel(corner)) continue;
      const Point right = (unprojection.at(pixel + Point{1, 0}) - corner) * (1.0F / kPoints);
      const Point down = (unprojection.at(pixel + Point{0, 1}) - corner) * (1.0F / kPoints);
      int inked = 0;
      for (int i = 0; i < kPoints; ++i)
        inked += isInkAt(rows, lie, corner + right * (i + 0.5F) + down * (3 * i % kPoints + 0.5F));
      at(x, y) = kPaper + (kInk - kPaper) * inked / kPoints;
    }
  }
}

void Page::scribble(int letterHeight, Random& random) {
  const int stroke = std::max(letterHeight / 7, 1);
  const int letterWidth = 2 * letterHeight / 3;
  const auto fill = [&](int left, int top, int width, int height) {
    for (int y = top; y < top + height; ++y) std::fill_n(&at(left, y), width, kInk);
  };
  for (int top = stroke; top + letterHeight < height_; top += 3 * letterHeight / 2) {
    for (int left = stroke; left + letterWidth < width_; left += letterWidth + 2 * stroke) {
      if (random.chance(0.15F)) continue;
      for (int place = 0; place < 3; ++place) {
        if (random.chance(0.4F)) fill(left + place * (letterWidth - stroke) / 2, top, stroke, letterHeight);
        if (random.chance(0.4F)) fill(left, top + place * (letterHeight - stroke) / 2, letterWidth, stroke);
      }
    }
  }
}

void Page::blur(float sigmaInPixels) {
  const int reach = static_cast<int>(std::ceil(3 * sigmaInPixels));
  std::vector<float> weights;
  float total = 0;
  for (int i = -reach; i <= reach; ++i)
    total += weights.emplace_back(std::exp(-square(i / sigmaInPixels) / 2));
  // Each pass blurs the columns, and transposes.
  for (int pass = 0; pass < 2; ++pass) {
    std::vector<float> transposed(light_.size());
    for (int y = 0; y < height_; ++y) {
      std::vector<float> sums(width_);
      for (int i = -reach; i <= reach; ++i) {
        const float* row = &at(0, std::clamp(y + i, 0, height_ - 1));
        for (int x = 0; x < width_; ++x) sums[x] += weights[i + reach] * row[x];
      }
      for (int x = 0; x < width_; ++x)
        transposed[static_cast<std::size_t>(x) * height_ + y] = sums[x] / total;
    }
    light_.swap(transposed);
    std::swap(width_, height_);
  }
}

void Page::shade(float least) {
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) at(x, y) *= 1 + (least - 1) * x / width_;
  }
}

GrayView Page::expose(float noise, std::uint64_t seed) {
  Random random(seed);
  pixels_.clear();
  for (const float light : light_) {
    const float gray = 255 * std::pow(light, 1 / 2.2F) + noise * random.normal();
    pixels_.push_back(static_cast<std::uint8_t>(std::lrint(std::clamp(gray, 0.0F, 255.0F))));
  }
  return {pixels_.data(), width_, height_, width_};
}

}  // namespace synthesis
