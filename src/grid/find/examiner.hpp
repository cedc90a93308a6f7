#pragma once

#include "grid/find/eyes.hpp"
#include "grid/find/outline.hpp"
#include "grid/fit/pose.hpp"

namespace guardbar {

/// What a format's finder works with. Each has functions that turn eyes or an outline into poses, and offer
/// them here, the likeliest first.
class Examiner {
 public:
  Examiner(const Pyramid& pyramid, FormatSet formats, Work& work)
      : pyramid(pyramid), formats(formats), work(work) {}

  /// Returns whether it read at once. If not, it may be fitted later, by its promise.
  virtual bool offer(const Pose& pose) = 0;
  /// The plane that fits a sharp grid best, found by following its modules outward from the anchors.
  virtual Homography settle(const Pose& pose) = 0;
  /// Whether a point lies in a symbol that has been read.
  [[nodiscard]] virtual bool isRead(Point point) const = 0;

  const Pyramid& pyramid;
  FormatSet formats;
  Work& work;

 protected:
  ~Examiner() = default;
};

/// The best few of many guesses.
template <int Count>
class Shortlist : public FixedVector<Pose, Count> {
 public:
  void consider(const Pose& pose) {
    this->insertSorted(pose, [](const Pose& a, const Pose& b) { return a.promise > b.promise; });
  }
  /// Offers those whose promise is at least `least`, and within `lead` of the best, until one reads.
  bool offerTo(Examiner& examiner, float least, float lead) const {
    for (const Pose& pose : *this) {
      if (pose.promise < std::max(least, (*this)[0].promise - lead)) break;
      if (examiner.offer(pose)) return true;
    }
    return false;
  }
};

/// A symbol that fills an outline, with its top left at corner `first`. A mirrored one runs anticlockwise
/// from there.
Pose poseIn(const Outline& outline, const GridFormat& format, Shape shape, int first, bool mirrored = false);

/// Adds the corners of an eye's ring, whose centre is `centre` in the symbol. The eye's axes are the
/// symbol's.
void anchorEye(Pose& pose, const Eye& eye, Point centre);

/// The plane that an eye lies in, as far as it alone shows it.
Homography planeOf(const Eye& eye, Point centre);

}  // namespace guardbar
