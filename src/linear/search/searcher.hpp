#pragma once

#include <optional>

#include "guardbar/barcode.hpp"
#include "linear/locate/locator.hpp"
#include "linear/search/misprints.hpp"
#include "linear/search/stacked_rows.hpp"
#include "linear/search/target.hpp"

namespace guardbar {

/// The steps from an image to a barcode that stills and video share. It owns every large buffer.
class Searcher {
 public:
  explicit Searcher(const Options& options) : options_(options), reader_(options) {}

  /// Finds the image's regions. The pyramid must outlive the calls that follow. False when out of memory.
  [[nodiscard]] bool start(const Pyramid& pyramid, Source source);

  [[nodiscard]] std::span<const Region> regions() const { return locator_.regions(); }
  std::optional<Strip> probe(const Region& region, Work& work) {
    return profiler_.probe(*pyramid_, region, work);
  }

  /// Reads one band of a target. With a seed, starts from that fit.
  /// When the reading is convincing, `barcode` should follow.
  const Reading& read(Target& target, Attempt attempt, const Candidate* seed, Work& work);

  /// Outlines the last reading and looks for its add-on or its other row. Gives nothing while one that is
  /// needed is missing.
  std::optional<Barcode> barcode(const Target& target, Work& work);

  /// The last band that `read` took.
  [[nodiscard]] const Scan& scan() const { return scan_; }
  [[nodiscard]] const Pyramid& pyramid() const { return *pyramid_; }
  [[nodiscard]] const GradientMap& gradientMap() const { return locator_.map(); }
  [[nodiscard]] Reader& reader() { return reader_; }

 private:
  [[nodiscard]] bool endsInBlanks(const Quad& corners) const;
  std::optional<Barcode> readOtherRow(const Target& target, const Quad& row, Work& work);
  void readAddOn(const Target& target, float module, Barcode& barcode, Work& work);

  Options options_;
  Source source_ = Source::Still;
  const Pyramid* pyramid_ = nullptr;
  Locator locator_;
  Profiler profiler_;
  Reader reader_;
  StackedRows rows_;
  Misprints misprints_;
  Scan scan_;
  Effort effort_ = Effort::Edges;
  const Reading* reading_ = nullptr;
};

}  // namespace guardbar
