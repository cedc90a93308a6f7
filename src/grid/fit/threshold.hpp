#pragma once

#include "base/work.hpp"
#include "grid/fit/sheet.hpp"

namespace guardbar {

/// How the modules are looked at.
enum class Look : std::uint8_t {
  Plain,
  Levelled,  ///< Each against the paper right around it, for a shadow with a hard edge.
  Centres,   ///< Only their very middles, for a symbol that is drawn into a picture.
};

/// The fast way from a sheet to a grid: takes each module's centre, and sets it against the dark and the
/// light modules near it. Where those hardly differ, as under a glint or a logo, modules come out doubtful.
class Thresholder {
 public:
  /// Writes one level for each module, as `ModuleGrid::ink` has them. Leaves the light in the sheet's mesh,
  /// in gray levels. Returns false when out of memory, or if the look would show nothing that a plain one
  /// does not.
  [[nodiscard]] bool measure(const Pyramid& pyramid, Sheet& sheet, float* ink, Work& work,
                             Look look = Look::Plain);

 private:
  void measureLight(Sheet& sheet);

  Buffer<float> gray_;
};

}  // namespace guardbar
