#pragma once

#include <span>

#include "base/work.hpp"
#include "guardbar/inspection.hpp"
#include "image/pyramid.hpp"
#include "image/taken.hpp"

namespace guardbar {

/// Something like a code, which this frame did not read.
struct Sighting {
  Point centre;
  Point along;            ///< From one end to the other, in pixels.
  bool isSquare = false;  ///< It looks the same after a quarter turn, so `along` may be either side.
};

/// What a family made of one image. The views last until its next call.
struct Findings {
  Status status = Status::Ok;
  std::span<const Barcode> codes{};       ///< In video, all that this frame read, new or not.
  std::span<const Sighting> sightings{};  ///< Video only, as are the fields below.
  bool inView = false;                    ///< Whether anything was like enough to a code to tell the user.
  Hint diagnosis = Hint::None;            ///< What most hinders the reading of it.
};

/// A family of codes that are found and read in one way: bars, grids, or rows. An object reads either stills
/// or the frames of one stream, and keeps its own tracks. It knows nothing of the other families.
class Family {
 public:
  virtual ~Family() = default;

  /// May add to `work` for each code that it reads. Fills its own part of `inspection`, if there is one.
  virtual Findings readStill(const Pyramid& pyramid, Taken taken, Work& work, Inspection* inspection) = 0;

  virtual Findings readFrame(const Pyramid& pyramid, Taken taken, double timeMs, Work& work) = 0;
};

}  // namespace guardbar
