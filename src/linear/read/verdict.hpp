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

  [[nodiscard]] bool convincing() const { return failure == Failure::None; }
};

/// The one place that decides. Characters were chosen without the parity and the check digit, so those
/// stay an independent test. Rows of a stacked symbol are judged on their bars alone.
void judge(Reading& reading, const Options& options, Source source);

/// Ranks readings that failed: lower is nearer to a convincing one.
float distanceOf(const Reading& reading);

/// Whether the bars fit the candidate so well that its evidence may be pooled with that of others.
bool isPlausible(const Candidate& candidate);

/// Whether the bars fit it better than stripes of other kinds do, so that more effort may pay.
bool isPromising(const Candidate& candidate);

/// Whether a complete candidate is surely what the bars say.
bool isBeyondDoubt(const Candidate& candidate);

/// Whether the bars are surely a whole symbol whose check fails, so that no search could find them valid.
bool isMisprint(const Reading& reading);

}  // namespace guardbar
