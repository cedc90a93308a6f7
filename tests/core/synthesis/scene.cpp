#include "synthesis/scene.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <numbers>

#include "image/geometry.hpp"

namespace synthesis {
namespace {

using guardbar::Point;

constexpr float kGamma = 2.2F;

Point directionOf(float degrees) {
  const float radians = degrees * std::numbers::pi_v<float> / 180;
  return {std::cos(radians), std::sin(radians)};
}

/// Between pixels, and modules from the symbol's middle.
class Projection {
 public:
  Projection(const Stance& stance, Point size, Point centre)
      : centre_(centre),
        right_(directionOf(stance.degrees) * (stance.mirrored ? -1 : 1)),
        down_(turned(directionOf(stance.degrees))),
        scale_(stance.pixelsPerModule),
        lean_{2 * stance.tilt.x / size.x, 2 * stance.tilt.y / size.y},
        curvature_(stance.curl / size.x) {}

  [[nodiscard]] Point toImage(Point point) const {
    const float x = curvature_ == 0 ? point.x : std::sin(point.x * curvature_) / curvature_;
    const Point bent{x, point.y + sagAt(x)};
    const Point seen = bent * (scale_ / (1 - dot(lean_, bent)));
    return centre_ + right_ * seen.x + down_ * seen.y;
  }

  [[nodiscard]] Point toSymbol(Point pixel) const {
    const Point seen = Point{dot(pixel - centre_, right_), dot(pixel - centre_, down_)} * (1 / scale_);
    const Point bent = seen * (1 / (1 + dot(lean_, seen)));
    if (curvature_ == 0) return bent;
    return {std::asin(std::clamp(bent.x * curvature_, -1.0F, 1.0F)) / curvature_, bent.y - sagAt(bent.x)};
  }

 private:
  /// The cylinder is seen from a little above, so its rows bow.
  [[nodiscard]] float sagAt(float x) const { return 0.15F * curvature_ * x * x; }

  Point centre_;
  Point right_;
  Point down_;
  float scale_;
  Point lean_;
  float curvature_;
};

/// The point is in modules from the symbol's middle. The standard leaves a little paper between the hexagons.
float inkOfMaxiCode(const MatrixSymbol& symbol, Point point) {
  constexpr float kRowHeight = 0.866F;
  constexpr float kHalfHexagon = 0.46F;
  const float radius = lengthOf(point + Point{0.5F, 0});
  if (radius < 4.4F) return radius > 0.58F && static_cast<int>((radius - 0.58F) / 0.764F) % 2 == 0 ? 1 : 0;
  const int upper = static_cast<int>(std::floor(point.y / kRowHeight)) + 16;
  for (const int y : {upper, upper + 1}) {
    const float along = point.x + (y % 2 == 0 ? 14.5F : 14);
    const int x = guardbar::nearestInt(along);
    const Point off{std::abs(along - x), std::abs(point.y - (y - 16) * kRowHeight)};
    if (x >= 0 && y >= 0 && x < symbol.shape.width && y < symbol.shape.height &&
        std::max(off.x, off.x / 2 + off.y * kRowHeight) < kHalfHexagon)
      return symbol.grid().at(x, y);
  }
  return 0;
}

/// Two waves, each several dozen modules long.
Point rippleAt(Point point) {
  return {std::sin(point.x / 19 + point.y / 14), std::sin(point.x / 13 - point.y / 23)};
}

/// The same waves, with flat sides and sharp crests.
Point crumpleAt(Point point) {
  const Point wave = rippleAt(point);
  return Point{std::asin(wave.x), std::asin(wave.y)} * (2 / std::numbers::pi_v<float>);
}

/// Seven rows of five bits: a few of the strokes of a box with a cross and a slash in it.
std::uint64_t randomLetter(Random& random) {
  constexpr std::uint64_t kColumn = 0x42108421;
  constexpr std::array<std::uint64_t, 7> kStrokes{kColumn,  kColumn << 4, kColumn << 2, 31,
                                                  31 << 15, 31ULL << 30,  0x61041041};
  std::uint64_t letter = 0;
  for (int strokes = random.integer(2, 5); strokes > 0; --strokes) letter |= random.pick(kStrokes);
  return letter;
}

struct Tap {
  int dx;
  int dy;
  float weight;
};

void convolve(std::vector<float>& values, int width, const std::vector<Tap>& taps) {
  const int height = static_cast<int>(values.size()) / width;
  float total = 0;
  for (const Tap& tap : taps) total += tap.weight;
  std::vector<float> result(values.size());
  for (int y = 0; y < height; ++y) {
    float* to = &result[y * width];
    for (const Tap& tap : taps) {
      const float* from = &values[std::clamp(y + tap.dy, 0, height - 1) * width];
      const float weight = tap.weight / total;
      const int first = std::clamp(-tap.dx, 0, width);
      const int end = std::clamp(width - tap.dx, first, width);
      for (int x = 0; x < first; ++x) to[x] += weight * from[0];
      for (int x = first; x < end; ++x) to[x] += weight * from[x + tap.dx];
      for (int x = end; x < width; ++x) to[x] += weight * from[width - 1];
    }
  }
  values.swap(result);
}

void blur(std::vector<float>& values, int width, const Camera& camera) {
  const int reach = static_cast<int>(3 * camera.blur) + 1;
  std::vector<Tap> taps;
  for (int dy = -reach; dy <= reach; ++dy) {
    if (!camera.isDisc) taps.push_back({0, dy, std::exp(-guardbar::square(dy / camera.blur) / 2)});
    for (int dx = -reach; camera.isDisc && dx <= reach; ++dx) {
      // A disc's radius is twice its standard deviation.
      const float inside =
          2 * camera.blur + 0.5F - std::hypot(static_cast<float>(dx), static_cast<float>(dy));
      if (inside > 0) taps.push_back({dx, dy, std::min(inside, 1.0F)});
    }
  }
  convolve(values, width, taps);
  if (camera.isDisc) return;
  for (Tap& tap : taps) std::swap(tap.dx, tap.dy);
  convolve(values, width, taps);
}

void smear(std::vector<float>& values, int width, Point motion) {
  constexpr int kInstants = 16;
  std::vector<Tap> taps;
  for (int i = 0; i < kInstants; ++i) {
    const Point moved = motion * ((i + 0.5F) / kInstants - 0.5F);
    taps.push_back({guardbar::nearestInt(moved.x), guardbar::nearestInt(moved.y), 1});
  }
  convolve(values, width, taps);
}

}  // namespace

void Photo::save(const std::string& path) const {
  std::ofstream file(path, std::ios::binary);
  file << "P5\n" << width << ' ' << height << "\n255\n";
  file.write(reinterpret_cast<const char*>(pixels.data()), static_cast<std::streamsize>(pixels.size()));
}

Point printedSize(const MatrixSymbol& symbol) {
  using enum guardbar::Format;
  const guardbar::Format format = symbol.shape.format;
  if (format == MaxiCode) return {30, 28.87F};
  const int rowHeight = format == Pdf417 ? 3 : format == MicroPdf417 || format == DxFilmEdge ? 2 : 1;
  return {static_cast<float>(symbol.shape.width), static_cast<float>(rowHeight * symbol.shape.height)};
}

Scene::Scene(int width, int height) : width_(width), height_(height), ink_(width * height) {}

guardbar::Quad Scene::draw(const MatrixSymbol& symbol, const Stance& stance, Point centre, float margin) {
  const Point size{printedSize(symbol).x, printedSize(symbol).y * stance.squash};
  const Point half = size * 0.5F;
  const Projection projection(stance, size, centre);
  const auto cornersAt = [&projection](float x, float y) {
    return guardbar::Quad{projection.toImage({-x, -y}), projection.toImage({x, -y}),
                          projection.toImage({x, y}), projection.toImage({-x, y})};
  };
  const auto inkAt = [&](Point point) {
    if (const float dots = stance.dotsPerModule; dots > 0)
      point = Point{std::rint(point.x * dots), std::rint(point.y * dots)} * (1 / dots);
    if (std::abs(point.x) >= half.x || std::abs(point.y) >= half.y) return 0.0F;
    if (symbol.shape.format == guardbar::Format::MaxiCode)
      return inkOfMaxiCode(symbol, {point.x, point.y / stance.squash});
    const int row = static_cast<int>((point.y + half.y) * symbol.shape.height / size.y);
    return symbol.grid().at(std::min(static_cast<int>(point.x + half.x), symbol.shape.width - 1),
                            std::min(row, symbol.shape.height - 1));
  };
  const auto spreadInkAt = [&](Point point) {
    const float by = stance.inkSpread;
    if (by == 0) return inkAt(point);
    const auto [least, most] = std::minmax({inkAt(point + Point{by, by}), inkAt(point + Point{by, -by}),
                                            inkAt(point + Point{-by, by}), inkAt(point + Point{-by, -by})});
    return by > 0 ? most : least;
  };

  Point low = centre;
  Point high = centre;
  const float reach = margin + 1 + stance.crumple + lengthOf(stance.fold) * half.x;
  for (const Point corner : cornersAt(half.x + reach, half.y + reach + 0.05F * stance.curl * size.x)) {
    low = {std::min(low.x, corner.x), std::min(low.y, corner.y)};
    high = {std::max(high.x, corner.x), std::max(high.y, corner.y)};
  }
  // Eight points that share no row, column or diagonal measure a pixel's ink well at any angle.
  constexpr std::array kRows{4, 2, 0, 6, 1, 7, 5, 3};
  for (int y = std::max(0, static_cast<int>(low.y)); y < height_ && y < high.y; ++y) {
    for (int x = std::max(0, static_cast<int>(low.x)); x < width_ && x < high.x; ++x) {
      float& pixel = ink_[y * width_ + x];
      float sum = 0;
      for (int i = 0; i < 8; ++i) {
        Point point = projection.toSymbol({x + (i + 0.5F) / 8, y + (kRows[i] + 0.5F) / 8});
        if (stance.ripple > 0) point = point + rippleAt(point) * stance.ripple;
        if (stance.crumple > 0) point = point + crumpleAt(point) * stance.crumple;
        point = point + stance.fold * std::max(point.x - kPlaceOfCrease * size.x, 0.0F);
        const bool isCovered = std::abs(point.x) < half.x + margin && std::abs(point.y) < half.y + margin;
        sum += isCovered ? spreadInkAt(point) : pixel;
      }
      pixel = sum / 8;
    }
  }
  return cornersAt(half.x, half.y);
}

void Scene::write(Random& random, float stroke, float degrees) {
  constexpr int kCellWidth = 6;
  constexpr int kCellHeight = 10;
  std::vector<std::uint64_t> letters(4093);
  for (std::uint64_t& letter : letters) letter = random.chance(0.17F) ? 0 : randomLetter(random);
  const Point right = directionOf(degrees) * (1 / stroke);
  const float offset = static_cast<float>(width_ + height_) / stroke;
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) {
      const Point pixel{static_cast<float>(x), static_cast<float>(y)};
      const int u = static_cast<int>(offset + dot(pixel, right));
      const int v = static_cast<int>(offset + cross(right, pixel));
      const std::uint64_t letter = letters[(u / kCellWidth + 577 * (v / kCellHeight)) % letters.size()];
      ink_[y * width_ + x] =
          u % kCellWidth < 5 && (letter >> (5 * (v % kCellHeight) + u % kCellWidth) & 1) != 0 ? 1 : 0;
    }
  }
}

void Scene::cover(Point point, Point beyond, float ink) {
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) {
      if (dot(Point{x + 0.5F, y + 0.5F} - point, beyond) > 0) ink_[y * width_ + x] = ink;
    }
  }
}

void Scene::retouch(const Stance& stance, const std::function<float(Point place, float ink)>& inkAt) {
  const Point right = directionOf(stance.degrees) * (1 / stance.pixelsPerModule);
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) {
      const Point pixel = Point{x + 0.5F, y + 0.5F} - centre();
      float& ink = ink_[y * width_ + x];
      ink = inkAt({dot(pixel, right), cross(right, pixel)}, ink);
    }
  }
}

Photo Scene::photograph(const Camera& camera, Random& random) const {
  std::vector<float> ink = ink_;
  if (camera.blur > 0) blur(ink, width_, camera);
  if (lengthOf(camera.smear) > 0) smear(ink, width_, camera.smear);

  // Light mixes in proportion, and gray levels are a root of the light.
  constexpr int kSteps = 1024;
  const float paperLight = std::pow(camera.paper, kGamma);
  const float inkLight = std::pow(camera.ink, kGamma);
  std::vector<float> grays(kSteps + 1);
  for (int i = 0; i <= kSteps; ++i)
    grays[i] = std::pow(paperLight + (inkLight - paperLight) * i / kSteps, 1 / kGamma);

  Photo photo{width_, height_, std::vector<std::uint8_t>(ink.size())};
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) {
      const float lit =
          grays[guardbar::nearestInt(ink[y * width_ + x] * kSteps)] * (1 - camera.shading * x / width_);
      photo.pixels[y * width_ + x] =
          static_cast<std::uint8_t>(std::clamp(lit + camera.noise * random.normal() + 0.5F, 0.0F, 255.0F));
    }
  }
  return photo;
}

}  // namespace synthesis
