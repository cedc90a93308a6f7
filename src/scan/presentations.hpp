#pragma once

#include <span>

#include "content/barcode_list.hpp"
#include "family/family.hpp"
#include "scan/aim.hpp"

namespace guardbar {

/// Remembers the codes that were reported, until each has been out of view for long enough to count again.
class Presentations {
 public:
  explicit Presentations(double repeatAfterMs, bool countsCopies = false)
      : repeatAfterMs_(repeatAfterMs), countsCopies_(countsCopies) {}

  void beginFrame(double timeMs);

  /// Takes what one family read and saw in this frame. A code that did not read is still in view while its
  /// family sights something like it where it was. Returns false when out of memory.
  [[nodiscard]] bool note(int family, std::span<const Barcode> codes, std::span<const Sighting> sightings);

  /// Adds the visible codes to `codes`. Returns false when out of memory.
  [[nodiscard]] bool listInView(List<CodeInView>& codes) const;

  /// Ends the frame: fires the visible codes that have not yet, if `aim` lets them. False when out of memory.
  [[nodiscard]] bool fire(const Aim& aim);

  /// The codes that fired in this frame.
  [[nodiscard]] std::span<const Barcode> confirmed() const { return confirmed_.view(); }
  [[nodiscard]] std::span<const Barcode> visible() const { return visible_.view(); }

 private:
  struct Presentation {
    int family = 0;
    double seenMs = 0;
    int framesToFire = 0;  ///< How many more must read it. 0 once it may fire.
    bool fired = false;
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
  bool countsCopies_;
  std::uint32_t lastId_ = 0;
  double nowMs_ = 0;
  List<Presentation> presentations_;
  BarcodeList barcodes_;  ///< One for each presentation.
  List<Barcode> confirmed_;
  List<Barcode> visible_;
};

}  // namespace guardbar
