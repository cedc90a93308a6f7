#pragma once

#include <array>

#include "linear/read/character_match.hpp"
#include "linear/read/edges.hpp"
#include "linear/read/light.hpp"

namespace guardbar {

/// What shows where a symbol starts, the surest first.
enum class Sign : std::uint8_t {
  WideBlank,    ///< Wider than any space.
  NarrowBlank,  ///< It may be a space, so there are many.
  Finder,
};

/// The fast path: characters from the distances between edges, measured anew for each character.
class EdgeReader {
 public:
  /// The light and the elements must outlive the reads that follow.
  void start(const Light& light, const Elements& elements, bool backwards);

  [[nodiscard]] int size() const { return elements_->size(); }

  /// The first element from `first` on that has the sign of a symbol's first bar, or `size()`.
  [[nodiscard]] int nextStart(const Symbology& symbology, Sign sign, int first) const;

  /// Reads as far as it can, taking element `first` as the first bar.
  void read(const Symbology& symbology, int first, Candidate& candidate);

 private:
  [[nodiscard]] int indexOf(int element) const { return backwards_ ? size() - 1 - element : element; }
  [[nodiscard]] float edgeBefore(int element) const {
    return elements_->edges[backwards_ ? size() - element : element];
  }
  [[nodiscard]] float lightOf(int element) const { return (*light_)[elements_->extrema[indexOf(element)]]; }
  [[nodiscard]] std::span<const float> widthsFrom(int element) const {
    return {widths_.data() + element, widths_.data() + size()};
  }
  [[nodiscard]] int nextAfterBlank(Sign sign, int first) const;
  [[nodiscard]] int nextBeforeFinder(const Symbology& symbology, int first) const;
  [[nodiscard]] Levels levelsOf(int from, int to, bool inverted) const;
  [[nodiscard]] float errorOf(int index) const;
  [[nodiscard]] float modulationOf(int first, int end, float module) const;
  void weigh(int first, int end, Candidate& candidate) const;

  const Light* light_ = nullptr;
  const Elements* elements_ = nullptr;
  bool backwards_ = false;
  std::array<float, kMaxProfileElements> widths_{};
  std::array<CharacterMatch, kMaxCharacters> matches_;
};

}  // namespace guardbar
