#pragma once

#include "family/board.hpp"
#include "grid/find/eyes.hpp"
#include "grid/find/outline.hpp"
#include "grid/fit/pose.hpp"
#include "grid/search/grid_inspector.hpp"
#include "grid/search/leads.hpp"

namespace guardbar {

/// What the readers of grids work in. It is large, so keep it on the heap.
struct GridWorkspace {
  void begin(const Board& board);

  GridReader reader;
  Leads leads;
  std::optional<GridInspector> inspector;
  /// Marks of the first poses, which the same eyes give again once all levels are swept.
  FixedVector<std::array<float, 5>, 16> offered;
};

/// The reader at hand for one step. Each format's finder turns an eye or an outline into poses, and tries
/// them here, the likeliest first. Making a pose costs about as much as sampling it, so they stop at one that
/// reads.
class Examiner {
 public:
  Examiner(Board& board, GridWorkspace& space, FormatSet formats, Work& work)
      : pyramid(board.pyramid()), formats(formats), work(work), board_(board), space_(space) {}

  /// Returns whether it read at once. If not, it may become a lead, by its promise.
  bool offer(const Pose& pose);
  /// The plane that fits a sharp grid best, found by following its modules outward from the anchors.
  Homography settle(const Pose& pose) { return space_.reader.settle(pyramid, pose, work); }
  /// Whether a point lies in a symbol that has been read.
  [[nodiscard]] bool isRead(const Point& point) const { return board_.codes.covers(point); }

  void fitOneRound(Lead& lead);

  const Pyramid& pyramid;
  FormatSet formats;
  Work& work;

 private:
  void report(const GridFormat& format, const GridAttempt& attempt);

  Board& board_;
  GridWorkspace& space_;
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
Homography planeOf(const Eye& eye, const Point& centre);

}  // namespace guardbar
