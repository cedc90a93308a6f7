#pragma once

#include <array>

#include "base/work.hpp"
#include "image/line.hpp"
#include "linear/profile/profile.hpp"

namespace guardbar {

/// Room for a profile, for the whole vector that its last samples are in, and for differences.
using Samples = std::array<float, kMaxProfileLength + 16>;

/// Samples lines parallel to a first one, each shifted so that its bars fall on those of the first. This
/// takes out the bars' slant, fan and bend, which would otherwise blur their average.
class BarFollower {
 public:
  /// Lines are aligned on samples `first` to `last`, and may lie anywhere along `bars`, a unit vector.
  void start(const Pyramid& pyramid, const Line& line, Point bars, int first, int last, Work& work);

  /// Samples the line `offset` pixels along the bars. Offsets should grow in small steps, on one side and
  /// then on the other. Returns the correlation of its slopes with those of the average.
  float follow(float offset, Work& work);

  /// The contrast of the average's bars in the last line, as a share of their contrast in the average.
  [[nodiscard]] float gain() const { return gain_; }

  /// How unlike the average the last line is lit, as under a glare or beside a cover: the range of their
  /// difference, smoothed over a few elements, as a share of the contrast.
  [[nodiscard]] float unevenness() const;

  /// Trusts the last line: it joins the average, and the next line starts from its shift.
  void accept();

  [[nodiscard]] const float* average() const { return average_.data(); }
  [[nodiscard]] const float* lastLine() const { return row_.data(); }

  /// Where the bar at `index` of the first line crosses the last accepted one.
  [[nodiscard]] Point pointAt(float index) const;

 private:
  [[nodiscard]] Shift misalignment() const;
  float correlation();

  struct Placement {
    float offset = 0;
    Shift shift;
  };

  const Pyramid* pyramid_ = nullptr;
  Line line_;
  Point bars_;
  int first_ = 0;
  int last_ = 0;
  int accepted_ = 0;
  float gain_ = 0;
  Placement trusted_;
  Placement latest_;
  Samples average_{};
  Samples row_{};
};

}  // namespace guardbar
