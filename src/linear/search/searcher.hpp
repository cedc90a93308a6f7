#pragma once

#include "linear/locate/locator.hpp"
#include "linear/search/doubts.hpp"
#include "linear/search/look.hpp"
#include "linear/search/row_search.hpp"
#include "linear/search/stacked_rows.hpp"
#include "linear/search/target.hpp"

namespace guardbar {

/// The steps from an image to a barcode that stills and video share. It is large, so keep it on the heap.
class Searcher {
 public:
  explicit Searcher(const Options& options) : tools_(options) {}

  /// Finds the image's regions. The pyramid must outlive the calls that follow. False when out of memory.
  [[nodiscard]] bool start(const Pyramid& pyramid, Source source);

  /// After `start`: forgets the regions in codes of other families, whose modules look like bars.
  void leaveOut(Taken taken) {
    taken_ = taken;
    locator_.leaveOut(taken);
  }
  [[nodiscard]] Taken taken() const { return taken_; }

  [[nodiscard]] std::span<const Region> regions() const { return locator_.regions(); }
  [[nodiscard]] std::span<const Region> fragments() const { return locator_.fragments(); }
  std::optional<Strip> probe(const Region& region, Work& work);

  /// See `rowOfLowStack`.
  std::optional<Strip> lowRowOf(const Strip& strip, Work& work);

  /// A test of a few points of a region that costs much less than a probe, and misses heavily blurred bars.
  bool showsBars(const Region& region, Work& work) const;

  [[nodiscard]] RowSearch& rows() { return rows_; }
  std::optional<Strip> nextRow(const Finds& finds, Work& work) {
    return rows_.next(tools_.profiler, pyramid(), finds, work);
  }

  /// Reads one band of a target, and notes in the target how it went. With a seed, starts from that fit.
  /// The look's gray levels are valid until the next look.
  Look look(Target& target, Attempt attempt, const Candidate* seed, Work& work);

  [[nodiscard]] const Pyramid& pyramid() const { return *tools_.pyramid; }
  [[nodiscard]] const GradientMap& gradientMap() const { return locator_.map(); }
  /// For the inspector, which draws the model.
  [[nodiscard]] ModelFit& fit() { return tools_.reader.fit(); }

 private:
  void complete(Look& look, Work& work);
  bool isRowOfStack(const Look& look, const Quad& corners);
  bool mayGoOn(const Look& look, const Quad& corners, Work& work);

  Tools tools_;
  Locator locator_;
  Taken taken_;
  RowSearch rows_;
  StackedRows stackedRows_;
  Doubts misprints_;  ///< Symbols whose check fails.
  Doubts pieces_;     ///< Readings whose bars go on beyond a blank.
  Doubts stacks_;     ///< Stacked symbols that are not read here.
  Samples gray_{};
};

}  // namespace guardbar
