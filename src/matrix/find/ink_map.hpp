#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "base/list.hpp"
#include "guardbar/gray_view.hpp"

namespace guardbar {

/// Where the threshold lies between the darkest and the lightest pixel nearby.
enum class Threshold : std::uint8_t {
  Middle,     ///< Parts the modules of a sharp symbol.
  NearLight,  ///< Merges dark modules, blurred or not, into one blob on their quiet zone.
  NearDark,   ///< The same for light modules.
};

/// An image in two levels, by a threshold that follows the light. Flat areas are light.
class InkMap {
 public:
  static constexpr std::uint8_t kDark =
      1;  ///< The bit of a pixel that holds its level. Others are free for marks.

  /// Measures the light on a level of a pyramid, block by block. The image must outlive the calls that
  /// follow. False when out of memory.
  [[nodiscard]] bool measure(GrayView image, int level);
  void cut(Threshold threshold);

  [[nodiscard]] int width() const { return image_.width; }
  [[nodiscard]] int height() const { return image_.height; }
  /// The range of gray levels in a block of noise.
  [[nodiscard]] int noise() const { return noise_; }
  [[nodiscard]] int stride() const { return stride_; }
  /// A border of light pixels, one wide, lies around the rows.
  [[nodiscard]] std::uint8_t* row(int y) const {
    return &pixels_[static_cast<std::ptrdiff_t>(y + 1) * stride_ + 1];
  }

  /// Each x at which a row changes its level: first to dark, then to light, and so on. Lasts until the next
  /// call.
  std::span<const int> edgesOf(int y);

 private:
  struct Block {
    std::uint8_t darkest;
    std::uint8_t lightest;
    std::uint8_t mean;
  };

  void measureBlocks(int blockRow);
  void findNoise(int level);
  [[nodiscard]] Block& blockAt(int x, int y) const { return blocks_[(y + 1) * (columns_ + 2) + x + 1]; }

  GrayView image_;
  int stride_ = 0;
  int columns_ = 0;  ///< Of blocks.
  int rows_ = 0;
  int noise_ = 0;
  int leastContrast_ = 0;  ///< Less is noise.
  Buffer<Block> blocks_;   ///< With a border that repeats the outermost.
  Buffer<std::uint8_t> pixels_;
  Buffer<int> edges_;
};

}  // namespace guardbar
