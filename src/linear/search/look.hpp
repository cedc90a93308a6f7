#pragma once

#include <algorithm>
#include <optional>

#include "linear/profile/profiler.hpp"
#include "linear/read/reader.hpp"

namespace guardbar {

/// What every step of the search works with. It holds the large buffers, and no result.
struct Tools {
  explicit Tools(const Options& options) : options(options), reader(options) {}

  Options options;
  Source source = Source::Still;
  const Pyramid* pyramid = nullptr;
  Profiler profiler;
  Reader reader;

  /// A profile of something beside the bars in hand, such as an add-on. Valid until the next one.
  Scan scanAside(const Strip& strip, Band band, Work& work) {
    return profiler.scan(*pyramid, strip, band, aside_, work);
  }

 private:
  Samples aside_{};
};

/// The usual mean of all formats.
constexpr float kModulesPerElement = 1.6F;

/// One band of a strip, and all that came of reading it.
struct Look {
  Strip strip;
  Scan scan;
  Effort effort = Effort::Edges;
  Reading reading;
  std::optional<Barcode> barcode{};  ///< When the reading is convincing, and a whole symbol.

  /// The mean width in pixels of the bars and spaces that a complete reading spans, or of those that blur has
  /// left apart.
  [[nodiscard]] float elementWidth() const {
    const float module = reading.candidate.module * lengthOf(scan.line.step);
    return module * std::max(kModulesPerElement, kModulesPerElement + 2 * reading.candidate.blur - 1);
  }
};

/// Bands whose lines agree less than this are print or texture, and get no model fit.
constexpr float kLeastAgreementForFit = 0.8F;

}  // namespace guardbar
