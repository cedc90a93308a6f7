#include "synthesis/film.hpp"

#include <algorithm>
#include <cmath>

#include "image/geometry.hpp"

namespace synthesis {
namespace {

using guardbar::Point;
using guardbar::Quad;

constexpr std::uint8_t kBackdrop = 150;
/// A standard deviation, in gray levels.
constexpr float kSensorNoise = 2;
/// Each row takes its noise from one of so many places in a table.
constexpr int kNoisePlaces = 1 << 16;

/// Between the pixels of a surface and those of a frame.
class Placing {
 public:
  Placing(const Film& film, const Posture& layer)
      : surface(film.surfaces[layer.surface]),
        centre_(layer.centre),
        right_(headingOf(layer.degrees) * layer.zoom) {}

  [[nodiscard]] Point toFrame(Point point) const {
    const Point offset = point - surface.centre();
    return centre_ + right_ * offset.x + turned(right_) * offset.y;
  }
  [[nodiscard]] Quad toFrame(Quad quad) const {
    for (Point& corner : quad) corner = toFrame(corner);
    return quad;
  }
  [[nodiscard]] Point toSurface(Point pixel) const {
    return surface.centre() + coordinatesOf(pixel - centre_, right_, turned(right_));
  }

  const Surface& surface;

 private:
  Point centre_;
  Point right_;
};

/// Shares of an area.
struct Visibility {
  float inFrame = 0;
  float seen = 0;
};

Visibility visibilityOf(const Quad& area, const Film& film, std::span<const Placing> inFront) {
  constexpr int kSide = 9;
  int inFrame = 0;
  int seen = 0;
  for (int i = 0; i < kSide * kSide; ++i) {
    const auto [row, column] = std::div(i, kSide);
    const Point point = area[0] + (area[1] - area[0]) * (column / (kSide - 1.0F)) +
                        (area[3] - area[0]) * (row / (kSide - 1.0F));
    if (point.x < 0 || point.y < 0 || point.x > film.width || point.y > film.height) continue;
    ++inFrame;
    const auto hides = [point](const Placing& other) { return other.surface.covers(other.toSurface(point)); };
    seen += std::none_of(inFront.begin(), inFront.end(), hides) ? 1 : 0;
  }
  return {static_cast<float>(inFrame) / (kSide * kSide), static_cast<float>(seen) / (kSide * kSide)};
}

}  // namespace

Point Film::centre() const { return {width / 2.0F, height / 2.0F}; }

std::vector<Print> Film::prints() const {
  std::vector<Print> all;
  for (const Surface& surface : surfaces) all.insert(all.end(), surface.prints.begin(), surface.prints.end());
  return all;
}

std::vector<Appearance> Film::appearances(int frame) const {
  std::vector<Placing> placings;
  for (const Posture& layer : frames[frame]) placings.emplace_back(*this, layer);
  std::vector<Appearance> all;
  for (const Surface& surface : surfaces) {
    const auto own = std::find_if(placings.begin(), placings.end(), [&surface](const Placing& placing) {
      return &placing.surface == &surface;
    });
    for (const Print& print : surface.prints) {
      Appearance& appearance = all.emplace_back();
      if (own == placings.end()) continue;
      const std::span<const Placing> inFront(own + 1, placings.end());
      appearance.corners = own->toFrame(print.corners);
      const auto [inFrame, seen] = visibilityOf(appearance.corners, *this, inFront);
      if (seen == 0) continue;
      const Visibility around = visibilityOf(own->toFrame(print.quietZone), *this, inFront);
      appearance.showing = around.seen == 1 && seen == 1          ? Showing::Whole
                           : around.inFrame == 1 && seen >= 0.75F ? Showing::Touched
                                                                  : Showing::Cut;
    }
  }
  return all;
}

Projector::Projector(const Film& film)
    : film_(film),
      clean_(Surface::plain(film.centre() * 2, kBackdrop).picture),
      noisy_(clean_),
      noise_(kNoisePlaces + film.width) {
  Random random(0);
  for (std::int8_t& level : noise_)
    level = static_cast<std::int8_t>(std::lrint(kSensorNoise * random.normal()));
}

void Projector::draw(const Posture& layer) {
  const Placing placing(film_, layer);
  const Surface& surface = placing.surface;
  const Point size = surface.size();
  Point low = film_.centre() * 2;
  Point high;
  for (const Point corner : placing.toFrame(Quad{{{0, 0}, {size.x, 0}, size, {0, size.y}}})) {
    low = {std::min(low.x, corner.x), std::min(low.y, corner.y)};
    high = {std::max(high.x, corner.x), std::max(high.y, corner.y)};
  }
  const int left = std::max(static_cast<int>(low.x), 0);
  const int right = std::min(static_cast<int>(high.x) + 1, film_.width);
  const int bottom = std::min(static_cast<int>(high.y) + 1, film_.height);
  const Point step = headingOf(-layer.degrees) * (1 / layer.zoom);
  const std::ptrdiff_t stride = surface.picture.width;
  const std::uint8_t* pixels = surface.picture.pixels.data();
  const bool isRound = surface.isRound;
  const float light = layer.light;
  for (int y = std::max(static_cast<int>(low.y), 0); y < bottom; ++y) {
    // From the centre of the surface's first pixel.
    const Point first = placing.toSurface({0.5F, y + 0.5F}) - Point{0.5F, 0.5F};
    std::uint8_t* row = &clean_.pixels[static_cast<std::size_t>(y) * film_.width];
    for (int x = left; x < right; ++x) {
      const float u = first.x + step.x * x;
      const float v = first.y + step.y * x;
      if (u < 0 || v < 0 || u >= size.x - 1 || v >= size.y - 1 || (isRound && !surface.covers({u, v})))
        continue;
      const auto column = static_cast<int>(u);
      const auto line = static_cast<int>(v);
      const std::uint8_t* at = pixels + line * stride + column;
      const float upper = at[0] + (at[1] - at[0]) * (u - column);
      const float lower = at[stride] + (at[stride + 1] - at[stride]) * (u - column);
      row[x] = static_cast<std::uint8_t>(light * (upper + (lower - upper) * (v - line)));
    }
  }
}

void Projector::blur(int reach) {
  const auto blurLines = [&](int lines, int lineStep, int length, int step) {
    std::vector<int> sums(length + 1);
    for (int line = 0; line < lines; ++line) {
      std::uint8_t* pixels = &clean_.pixels[static_cast<std::size_t>(line) * lineStep];
      for (int i = 0; i < length; ++i) sums[i + 1] = sums[i] + pixels[i * step];
      for (int i = 0; i < length; ++i) {
        const int first = std::max(i - reach, 0);
        const int end = std::min(i + reach + 1, length);
        pixels[i * step] = static_cast<std::uint8_t>((sums[end] - sums[first]) / (end - first));
      }
    }
  };
  blurLines(film_.height, film_.width, film_.width, 1);
  blurLines(film_.width, 1, film_.height, film_.width);
}

const Photo& Projector::frame(int index) {
  const std::vector<Posture>& layers = film_.frames[index];
  const auto isSame = [](const Posture& a, const Posture& b) {
    return a.surface == b.surface && a.centre.x == b.centre.x && a.centre.y == b.centre.y &&
           a.zoom == b.zoom && a.degrees == b.degrees && a.light == b.light && a.blur == b.blur;
  };
  if (!std::equal(layers.begin(), layers.end(), drawn_.begin(), drawn_.end(), isSame)) {
    std::fill(clean_.pixels.begin(), clean_.pixels.end(), kBackdrop);
    for (const Posture& layer : layers) {
      draw(layer);
      if (layer.blur > 0) blur(layer.blur);
    }
    drawn_ = layers;
  }
  Random random(index);
  const int width = film_.width;
  const std::uint8_t* from = clean_.pixels.data();
  std::uint8_t* to = noisy_.pixels.data();
  for (int y = 0; y < film_.height; ++y, from += width, to += width) {
    const std::int8_t* noise = &noise_[random.integer(0, kNoisePlaces)];
    // No surface is so near black or white that this could wrap.
    for (int x = 0; x < width; ++x) to[x] = static_cast<std::uint8_t>(from[x] + noise[x]);
  }
  return noisy_;
}

}  // namespace synthesis
