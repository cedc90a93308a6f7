#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "base/list.hpp"
#include "base/work.hpp"
#include "family/codes.hpp"
#include "grid/find/row_cursor.hpp"
#include "guardbar/barcode.hpp"
#include "image/pyramid.hpp"
#include "survey/grounds.hpp"
#include "survey/survey.hpp"

namespace guardbar {

/// Where the threshold lies between the darkest and the lightest pixel nearby.
enum class Threshold : std::uint8_t {
  Middle,     ///< Parts the modules of a sharp symbol.
  NearLight,  ///< Merges dark modules, blurred or not, into one blob on their quiet zone.
  NearDark,   ///< The same for light modules.
};

/// The busy parts of an image in two levels, by a threshold that follows the light. The rest is light.
class InkMap {
 public:
  /// The bit of a pixel that holds its level. The others are free for marks.
  static constexpr std::uint8_t kDark = 1;

  /// Takes a level of a survey, which must outlive the calls that follow. What is not wanted, and the symbols
  /// that have been read, are left blank.
  void measure(Survey& survey, int level, const Codes& read, Work& work);
  void cut(Threshold threshold, Work& work);

  [[nodiscard]] bool isBlank() const { return chunks_.empty(); }
  /// Whether the last cut has light and dark exchanged.
  [[nodiscard]] bool isNegative() const { return isNegative_; }
  [[nodiscard]] bool isFilled() const { return 2 * chunks_.size() == light_->columns() * light_->rows(); }
  [[nodiscard]] int chunks() const { return chunks_.size(); }
  [[nodiscard]] int width() const { return image_.width; }
  [[nodiscard]] int height() const { return image_.height; }
  [[nodiscard]] int noise() const { return light_->noise(); }
  [[nodiscard]] int stride() const { return stride_; }
  /// A border of light pixels, one wide, lies around the rows.
  [[nodiscard]] std::uint8_t* row(int y) const {
    return &pixels_[static_cast<std::ptrdiff_t>(y + 1) * stride_ + 1];
  }

  /// Each x at which a row changes its level: first to dark, then to light, and so on. The row's two ends
  /// stand just before and after them. They last until the next call.
  std::span<const int> edgesOf(int y);

  /// The x of each busy stretch of 16 pixels in a row of blocks.
  [[nodiscard]] std::span<const int> chunksOf(int blockRow) const {
    return {chunks_.begin() + firstChunks_[blockRow], chunks_.begin() + firstChunks_[blockRow + 1]};
  }

 private:
  void wipe();
  [[nodiscard]] int cutAt(int column, int row, Threshold threshold) const;
  [[nodiscard]] bool listChunks();

  GrayView image_;
  int stride_ = 0;
  BlockLight* light_ = nullptr;
  List<int> chunks_;  ///< The x of each pair of blocks that is near a busy one, row by row.
  Buffer<int> firstChunks_;
  Buffer<std::uint8_t> pixels_;
  bool isCut_ = false;
  bool isNegative_ = false;
  Grounds grounds_;
  bool hasGrounds_ = false;
  Buffer<int> edges_;
};

}  // namespace guardbar
