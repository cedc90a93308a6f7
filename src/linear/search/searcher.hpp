#pragma once

#include "linear/search/doubts.hpp"
#include "linear/search/look.hpp"
#include "linear/search/stacked_rows.hpp"
#include "linear/search/target.hpp"

namespace guardbar {

/// The steps from a region to a barcode. It is large, so keep it on the heap.
class Searcher {
 public:
  explicit Searcher(const Options& options) : tools_(options) {}

  /// Begins on an image, in which the view has moved by `motion`. The pyramid must outlive the calls that
  /// follow. Returns false when out of memory.
  [[nodiscard]] bool start(const Pyramid& pyramid, Source source, const Move& motion);

  std::optional<Strip> probe(const Region& region, Work& work);

  /// See `rowOfLowStack`.
  std::optional<Strip> lowRowOf(const Strip& strip, Work& work);

  /// A test of a few points of a region that costs much less than a probe, and misses heavily blurred bars.
  bool showsBars(const Region& region, Work& work) const;

  /// Reads one band of a target, and notes in the target how it went. With a seed, starts from that fit.
  /// The look's gray levels are valid until the next look.
  Look look(Target& target, Attempt attempt, const Candidate* seed, Work& work);

  [[nodiscard]] const Pyramid& pyramid() const { return *tools_.pyramid; }
  [[nodiscard]] Profiler& profiler() { return tools_.profiler; }
  /// For the inspector, which draws the model.
  [[nodiscard]] ModelFit& fit() { return tools_.reader.fit(); }

 private:
  void complete(Look& look, Work& work);
  bool isRowOfStack(const Look& look, const Quad& corners);
  bool mayGoOn(const Look& look, const Quad& corners, Work& work);

  Tools tools_;
  StackedRows stackedRows_;
  Doubts misprints_;  ///< Symbols whose check fails.
  Doubts pieces_;     ///< Readings whose bars go on beyond a blank.
  Doubts stacks_;     ///< Stacked symbols that are not read here.
  Samples gray_{};
};

}  // namespace guardbar
