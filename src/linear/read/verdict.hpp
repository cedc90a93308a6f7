#pragma once

#include "linear/read/candidate.hpp"

namespace guardbar {

/// In video the frame's border is never a quiet zone, since the next frame may show more.
enum class Source : std::uint8_t { Still, Video };

/// A candidate, what it says, and whether that may be reported.
struct Reading {
  Candidate candidate;
  Interpretation interpretation;
  Failure failure = Failure::GuardPattern;
  bool promising = false;  ///< The search that led to it got somewhere, so more effort may pay.

  [[nodiscard]] bool convincing() const { return failure == Failure::None; }
};

/// The one place that decides. Characters were chosen without the parity and the check digit, so those
/// stay an independent test. Rows of a stacked symbol are judged on their bars alone.
void judge(Reading& reading, const Options& options, Source source);

/// Under blur the edge reader does not know the level of the paper, so it sees neither that a bar is faint
/// nor a narrow bar in a blank. Where no check would show that, the model is fitted to its reading, which
/// fails if that shows a damaged character or no quiet zone.
bool needsSecondOpinion(const Reading& reading);
void judgeBySecondOpinion(Reading& reading, const Candidate& fitted, Source source);

/// What the image shows around a reading, and its profile cannot.
struct Surroundings {
  bool nearMisprint = false;  ///< A clearer look at these bars showed a failed check.
  bool mayGoOn = false;       ///< It may be a piece, and the bars are not seen to end with it.
  bool crossesRows = false;   ///< Its scan line leaves one row of bars for another.
  bool isRowOfStack = false;  ///< It is one row of a stacked symbol that is not read here.
  bool hasAddOn = false;
};

/// The second half of the verdict, for a reading that `judge` found convincing.
void judgeInPlace(Reading& reading, const Surroundings& surroundings, const Options& options);

/// Ranks readings that failed: lower is nearer to a convincing one.
float distanceOf(const Reading& reading);

/// Whether the bars fit the candidate so well that its evidence may be pooled with that of others.
bool isPlausible(const Candidate& candidate);

/// Whether the bars fit it better than stripes of other kinds do, so that more effort may pay.
bool isPromising(const Candidate& candidate);

/// Whether it is a row whose blanks are no wider than a space within a longer symbol can be.
bool mayBeStartOfLonger(const Reading& reading);

/// Whether the bars are surely a whole symbol whose check fails, so that no search could find them valid.
bool isMisprint(const Reading& reading);

/// Whether a row of a stacked symbol lacks a blank at either end.
bool isHemmedIn(const Candidate& candidate);

}  // namespace guardbar
