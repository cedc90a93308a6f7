#pragma once

#include <span>

#include "content/barcode_list.hpp"
#include "family/family.hpp"

namespace guardbar {

/// Remembers the codes that were reported, until each has been out of view for long enough to count again.
class Presentations {
 public:
  explicit Presentations(double repeatAfterMs) : repeatAfterMs_(repeatAfterMs) {}

  void beginFrame(double timeMs);

  /// Takes what one family read and saw in this frame. A code that did not read is still in view while its
  /// family sights something like it where it was. Returns false when out of memory.
  [[nodiscard]] bool note(int family, std::span<const Barcode> codes, std::span<const Sighting> sightings);

  /// The codes whose presentations began in this frame.
  [[nodiscard]] std::span<const Barcode> confirmed() const { return confirmed_.view(); }
  [[nodiscard]] std::span<const Barcode> visible() const { return visible_.view(); }

 private:
  struct Presentation {
    int family = 0;
    double seenMs = 0;
    int framesToFire = 0;   ///< How many more must read it. 0 once it has fired.
    bool read = false;      ///< In this frame.
    bool missed = false;    ///< In the last one.
    bool replaced = false;  ///< Another code came up in its place, so a sighting there is no sign of it.
  };

  struct Match {
    int index = -1;       ///< Of the presentation that a code continues, if there is one.
    bool isCopy = false;  ///< Its text is in view already.
  };

  [[nodiscard]] Match matchOf(const Barcode& barcode) const;
  [[nodiscard]] bool add(int family, const Barcode& barcode);

  double repeatAfterMs_;
  double nowMs_ = 0;
  List<Presentation> presentations_;
  BarcodeList barcodes_;  ///< One for each presentation.
  List<Barcode> confirmed_;
  List<Barcode> visible_;
};

}  // namespace guardbar
