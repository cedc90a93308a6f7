#pragma once

#include "content/payload.hpp"
#include "correction/block_corrector.hpp"
#include "numeric/vote.hpp"
#include "stacked/lattice.hpp"

namespace guardbar::pdf417 {

/// The evidence for each codeword of one symbol, added up over attempts and frames.
class Tally {
 public:
  /// Whether a lattice could be of the symbol that this tally counts.
  [[nodiscard]] bool isOf(const Lattice& lattice) const;
  /// A bit for each column that is known well, if the tally is of this layout and work cut its reading short.
  [[nodiscard]] std::uint32_t settledColumns(const Layout& layout) const;
  /// Starts afresh if the lattice is of another symbol.
  void add(const Lattice& lattice);
  void clear() { layout_ = {}; }
  /// Multiplies all evidence, so that old frames count for less.
  void fade(float factor);

  [[nodiscard]] const Vote<int>& operator[](int cell) const { return votes_[cell]; }

 private:
  Layout layout_;
  Point centre_;
  bool wasCutShort_ = false;
  std::array<Vote<int>, kMaxCells> votes_{};
};

/// Repairs a tally's codewords, judges the result, and parses it.
class Verdict {
 public:
  /// `lattice` is the latest that was added to `tally`. Without a failure, `payload()` is what the symbol
  /// says.
  Failure judge(const Tally& tally, const Lattice& lattice, Work& work);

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
