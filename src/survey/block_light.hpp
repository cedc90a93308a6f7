#pragma once

#include <array>
#include <cstdint>

#include "base/buffer.hpp"
#include "guardbar/gray_view.hpp"
#include "survey/gradient_map.hpp"

namespace guardbar {

/// The light around each block of one level of a pyramid, and whether it is busy there: whether it changes as
/// often, both across and down, as in a symbol with modules of one to five pixels. Coarser levels see to
/// wider modules, so most of a picture needs no further look.
class BlockLight {
 public:
  /// In pixels. What is said of a block is measured on the 3 by 3 around it.
  static constexpr int kSide = kCellSize;

  struct Levels {
    int darkest;
    int lightest;
    int mean;
  };

  /// Without the level's `gradients`, which tell stripes from grids, only flat blocks are left out. Returns
  /// false when out of memory.
  [[nodiscard]] bool measure(GrayView image, int level, const GradientMap* gradients);

  /// Takes the blocks that lie wholly in a clockwise quad for calm. It is given in the pixels of the full
  /// image.
  void leaveOut(const Quad& quad, float pixelWidth);

  [[nodiscard]] int columns() const { return columns_; }  ///< An even number.
  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] Levels levelsAt(int x, int y) const {
    const int block = blockAt(x, y);
    return {plane(Darkest)[block], plane(Lightest)[block], plane(Mean)[block]};
  }
  /// Whether a block is busy or near one that is, for each of a row.
  [[nodiscard]] const std::int16_t* nearBusy(int y) const { return plane(Busy) + blockAt(0, y); }

  [[nodiscard]] Cells nearBusy() const { return {plane(Busy) + blockAt(0, 0), columns_, rows_, stride_}; }
  /// The range of gray levels in a block of noise, and the least in 3 by 3 blocks that is more than noise.
  [[nodiscard]] int noise() const { return noise_; }
  [[nodiscard]] int leastContrast() const { return leastContrast_; }

 private:
  /// `Across` and `Down` are the sums of the changes between pixels two apart.
  enum Plane : std::uint8_t { Darkest, Lightest, Mean, Across, Down, Busy, Spare, Planes };

  [[nodiscard]] int blockAt(int x, int y) const { return (y + 1) * stride_ + x + 1; }
  [[nodiscard]] std::int16_t* plane(Plane which) const {
    return &planes_[static_cast<std::ptrdiff_t>(which) * size_];
  }
  void measureRow(GrayView image, int blockRow);
  void leaveOutStripes(const GradientMap& gradients);
  [[nodiscard]] bool hasLittleContrast() const;
  int medianOf(Plane from, bool lessDarkest) const;
  template <typename Combine>
  void spread(Plane which, Combine combine);

  int columns_ = 0;
  int rows_ = 0;
  int stride_ = 0;
  int size_ = 0;
  int noise_ = 0;
  int leastContrast_ = 0;
  Buffer<std::int16_t> planes_;
};

}  // namespace guardbar
