#include "synthesis/image.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <numbers>

namespace synthesis {
namespace {

using guardbar::Point;
using guardbar::Quad;

constexpr float kQuietZone = 14;
constexpr float kBearerThickness = 4;

std::uint8_t toByte(float gray) {
  return static_cast<std::uint8_t>(std::lrint(std::clamp(gray, 0.0F, 255.0F)));
}

/// Ink mixes with paper as light, before the camera's gamma.
const std::array<std::uint8_t, 1025> kGrayOfInk = []() noexcept {
  const float paper = std::pow(Image::kPaper / 255.0F, 2.2F);
  const float ink = std::pow(Image::kInk / 255.0F, 2.2F);
  std::array<std::uint8_t, 1025> grays{};
  for (int i = 0; i <= 1024; ++i)
    grays[i] = toByte(255 * std::pow(paper + (ink - paper) * i / 1024, 1 / 2.2F));
  return grays;
}();

/// Between pixels, and modules from the symbol's centre.
class Projection {
 public:
  Projection(const Pose& pose, float modules, Point centre)
      : centre_(centre),
        cosine_(std::cos(pose.degrees * std::numbers::pi_v<float> / 180)),
        sine_(std::sin(pose.degrees * std::numbers::pi_v<float> / 180)),
        scale_(pose.pixelsPerModule),
        flip_(pose.mirrored ? -1 : 1),
        depth_(pose.perspective / modules) {}

  [[nodiscard]] Point toImage(float u, float v) const {
    const float scale = scale_ / (1 + depth_ * u);
    const float x = flip_ * u * scale;
    const float y = v * scale;
    return {centre_.x + x * cosine_ - y * sine_, centre_.y + x * sine_ + y * cosine_};
  }

  [[nodiscard]] Point toSymbol(float x, float y) const {
    const float u = flip_ * ((x - centre_.x) * cosine_ + (y - centre_.y) * sine_);
    const float v = (y - centre_.y) * cosine_ - (x - centre_.x) * sine_;
    const float scale = 1 / (scale_ - depth_ * u);
    return {u * scale, v * scale};
  }

  [[nodiscard]] Quad box(float halfWidth, float halfHeight) const {
    return {toImage(-halfWidth, -halfHeight), toImage(halfWidth, -halfHeight), toImage(halfWidth, halfHeight),
            toImage(-halfWidth, halfHeight)};
  }

 private:
  Point centre_;
  float cosine_;
  float sine_;
  float scale_;
  float flip_;
  float depth_;
};

/// A row of bars. Its blur is the product of one across and one along, which is exact for a Gaussian.
struct Layer {
  BlurredBars across;
  BlurredBars along;
  Point corner;
};

std::vector<Layer> layersOf(const Symbol& symbol, const Pose& pose) {
  const float pixelSigma = 1 / (std::sqrt(12.0F) * pose.pixelsPerModule);
  const Blur blur{std::hypot(pose.blur.sigma, pixelSigma), pose.blur.spread};
  const float left = -symbol.modules() / 2;
  float top = -symbol.heightAt(pose.height) / 2;
  std::vector<Layer> layers;
  if (pose.bearerBars) {
    layers.push_back({BlurredBars({symbol.modules() + 20}, blur),
                      BlurredBars({kBearerThickness, pose.height, kBearerThickness}, blur),
                      {left - 10, top - kBearerThickness}});
  }
  for (const Row& row : symbol.rows) {
    const float height = row.heightAt(pose.height);
    layers.push_back(
        {BlurredBars(row.widths, blur, pose.inkSpread), BlurredBars({height}, blur), {left + row.left, top}});
    top += height;
  }
  return layers;
}

/// How far the symbol and its surroundings reach from its centre, in pixels along x and y.
Point reachOf(const Symbol& symbol, const Pose& pose) {
  Point reach;
  const Projection projection(pose, symbol.modules(), {});
  for (const Point corner :
       projection.box(symbol.modules() / 2 + kQuietZone, symbol.heightAt(pose.height) / 2 + 8)) {
    reach = {std::max(reach.x, std::abs(corner.x)), std::max(reach.y, std::abs(corner.y))};
  }
  return reach;
}

}  // namespace

Image::Image(int width, int height)
    : width_(width), height_(height), pixels_(static_cast<std::size_t>(width) * height, kPaper) {}

Image Image::of(const Symbol& symbol, const Pose& pose) {
  const Point reach = reachOf(symbol, pose);
  Image image(static_cast<int>(2 * reach.x) + 1, static_cast<int>(2 * reach.y) + 1);
  image.draw(symbol, pose, image.centre());
  return image;
}

Quad Image::draw(const Symbol& symbol, const Pose& pose, Point centre) {
  const Projection projection(pose, symbol.modules(), centre);
  const std::vector<Layer> layers = layersOf(symbol, pose);
  const Point reach = reachOf(symbol, pose);
  const int right = std::min(static_cast<int>(centre.x + reach.x), width_);
  const int bottom = std::min(static_cast<int>(centre.y + reach.y), height_);
  for (int y = std::max(static_cast<int>(centre.y - reach.y), 0); y < bottom; ++y) {
    for (int x = std::max(static_cast<int>(centre.x - reach.x), 0); x < right; ++x) {
      const Point at = projection.toSymbol(x + 0.5F, y + 0.5F);
      float ink = 0;
      for (const Layer& layer : layers) {
        const float along = layer.along.at(at.y - layer.corner.y);
        if (along > 0) ink += along * layer.across.at(at.x - layer.corner.x);
      }
      if (ink > 0.001F) pixels_[y * width_ + x] = kGrayOfInk[static_cast<int>(std::min(ink, 1.0F) * 1024)];
    }
  }
  return projection.box(symbol.modules() / 2, symbol.heightAt(pose.height) / 2);
}

void Image::fill(int left, int top, int width, int height, std::uint8_t gray) {
  for (int y = std::max(top, 0); y < std::min(top + height, height_); ++y) {
    for (int x = std::max(left, 0); x < std::min(left + width, width_); ++x) pixels_[y * width_ + x] = gray;
  }
}

void Image::addNoise(float deviation, Random& random) {
  for (std::uint8_t& pixel : pixels_) pixel = toByte(pixel + deviation * random.normal());
}

void Image::scaleBrightness(float factor) {
  for (std::uint8_t& pixel : pixels_) pixel = toByte(pixel * factor);
}

void Image::invert() {
  for (std::uint8_t& pixel : pixels_) pixel = 255 - pixel;
}

void Image::turnUpsideDown() { std::reverse(pixels_.begin(), pixels_.end()); }

void Image::save(const std::string& path) const {
  std::ofstream file(path, std::ios::binary);
  file << "P5 " << width_ << ' ' << height_ << " 255\n";
  file.write(reinterpret_cast<const char*>(pixels_.data()), static_cast<std::streamsize>(pixels_.size()));
}

}  // namespace synthesis
