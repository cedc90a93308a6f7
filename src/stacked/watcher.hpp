#pragma once

#include "family/family.hpp"
#include "stacked/search.hpp"

namespace guardbar::pdf417 {

/// Follows the symbols in a stream, to say where they are and what hinders them while they do not read.
class Watcher final : public Observer {
 public:
  void beginFrame(double elapsedMs);
  void note(const Outcome& outcome) override;

  /// All but the codes. A symbol whose indicators no longer read stays in sight while one of `guards` is on
  /// it.
  Findings endFrame(std::span<const Guard> guards);

 private:
  [[nodiscard]] Hint diagnose(const Outcome& outcome) const;

  using Outlines = FixedVector<Quad, 8>;

  Outlines outlines_;
  Outlines earlier_;  ///< Those of the last frame.
  FixedVector<Sighting, 8> sightings_;
  Hint diagnosis_ = Hint::None;
  Hint earlierDiagnosis_ = Hint::None;
  float elapsedMs_ = 0;
};

}  // namespace guardbar::pdf417
