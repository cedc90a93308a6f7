#pragma once

#include "stacked/search.hpp"

namespace guardbar::pdf417 {

/// Adds a grid to an inspection for each symbol: the attempt that read it, or else the one that fitted best.
class Inspector final : public Observer {
 public:
  /// It may be null, if nothing is noted.
  explicit Inspector(Inspection* inspection) : inspection_(inspection) {}

  void note(const Outcome& outcome) override;

 private:
  Inspection* inspection_;
};

}  // namespace guardbar::pdf417
