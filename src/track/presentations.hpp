#pragma once

#include <span>

#include "guardbar.hpp"
#include "locate/region.hpp"

namespace guardbar {

/// Remembers the codes that were reported, until each has been out of view for long enough to count again.
class Presentations {
 public:
  explicit Presentations(double repeatAfterMs) : repeatAfterMs_(repeatAfterMs) {}

  void beginFrame(double timeMs);

  /// Notes a code that this frame read, and returns whether its presentation is a new one.
  bool add(const Barcode& barcode);

  /// A code that did not read is still in view while bars like its own lie where it was.
  void endFrame(std::span<const Region> regions);

  /// Whether a region is part of a code that this frame has read.
  [[nodiscard]] bool covers(const Region& region) const;
  [[nodiscard]] bool anyRead() const;
  [[nodiscard]] std::span<const Barcode> visible() const { return {visible_.begin(), visible_.end()}; }

 private:
  static constexpr int kCapacity = 64;

  struct Presentation {
    Barcode barcode;
    double seenMs = 0;
    bool read = false;      ///< In this frame.
    bool missed = false;    ///< In the last one.
    bool replaced = false;  ///< Another code came up in its place, so the bars there are no sign of it.
  };

  bool follow(Presentation& presentation, std::span<const Region> regions) const;

  double repeatAfterMs_;
  double nowMs_ = 0;
  FixedVector<Presentation, kCapacity> presentations_;
  FixedVector<Barcode, kCapacity> visible_;
};

}  // namespace guardbar
