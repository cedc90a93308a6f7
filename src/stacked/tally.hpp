#pragma once

#include "content/payload.hpp"
#include "correction/block_corrector.hpp"
#include "image/move.hpp"
#include "numeric/vote.hpp"
#include "stacked/lattice.hpp"
#include "stacked/message.hpp"

namespace guardbar::pdf417 {

/// The evidence for each codeword of one symbol, added up over attempts and frames.
class Tally {
 public:
  /// Whether it counts a symbol of this layout that has a point within `margin` pixels of this one.
  [[nodiscard]] bool isOf(const Layout& layout, const Point& point, float margin) const {
    return layout_ == layout && contains(corners_, point, margin);
  }
  /// A bit for each column that is known well, if work has cut a reading short.
  [[nodiscard]] std::uint32_t settledColumns() const;
  /// Starts afresh if it is empty.
  void add(const Lattice& lattice);
  void clear() { layout_ = {}; }
  /// Moves it into a later frame, and multiplies all evidence by `fade`, so that old frames count for less.
  void carry(const Move& move, float fade);

  [[nodiscard]] bool isEmpty() const { return layout_.rows == 0; }
  [[nodiscard]] const Quad& corners() const { return corners_; }
  [[nodiscard]] const Vote<int>& operator[](int cell) const { return votes_[cell]; }

 private:
  Layout layout_;
  Quad corners_;
  bool wasCutShort_ = false;
  std::array<Vote<int>, kMaxCells> votes_{};
};

/// Repairs a tally's codewords, judges the result, and parses it.
class Verdict {
 public:
  /// `lattice` is the latest that was added to `tally`. Without a failure, `payload()` is what the symbol
  /// says.
  Failure judge(const Tally& tally, const Lattice& lattice, Work& work, Dialect dialect = Dialect::Pdf417);

  [[nodiscard]] const Payload& payload() const { return payload_; }
  [[nodiscard]] std::span<const InspectedCodeword> codewords() const {
    return {codewords_.begin(), codewords_.end()};
  }

 private:
  [[nodiscard]] bool isSafe(float safetyBits) const;
  [[nodiscard]] bool isShownBy(const Lattice& lattice) const;

  BlockCorrector corrector_;
  FixedVector<InspectedCodeword, kMaxCells> codewords_;
  std::array<float, kMaxCells> doubts_{};
  Payload payload_;
};

}  // namespace guardbar::pdf417
