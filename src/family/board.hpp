#pragma once

#include <cstdint>

#include "base/work.hpp"
#include "family/codes.hpp"
#include "guardbar/inspection.hpp"
#include "image/move.hpp"
#include "survey/survey.hpp"

namespace guardbar {

/// A candidate: a place, and the next step that a family would take there.
struct Proposal {
  Box place;
  /// What the step is worth, in one unit for all families: the binary logarithm of the codes that such steps
  /// read in a millisecond of work, roughly. See `scores.hpp`.
  float score = 0;
  int item = 0;           ///< What it is about, in the family's workspace.
  std::uint8_t step = 0;  ///< The family's own number for the kind of step.
  /// It is a finder's clue to this place. Any other candidate goes on with the clue that led to it.
  bool isClue = false;
};

/// How something that does not read looks, for the hint.
struct Symptoms {
  float pixelsPerModule = 0;
  float blur = 0;      ///< In modules.
  bool isCut = false;  ///< It goes on past the frame's border.
};

/// Something that a frame of video did not read, and that the next frame should go on with.
struct Sighting {
  static constexpr int kNoItem = -1;
  /// From this certainty on it has shown a code's fixed patterns or characters, and not only its texture.
  static constexpr float kLikelyCode = 0.5F;

  Quad corners;  ///< Clockwise.
  /// How surely a person would take it for a code: from 0, for mere stripes, to 1.
  float certainty = 0;
  Symptoms symptoms{};
  int item = kNoItem;  ///< The evidence to carry on, in the family's workspace.
  int family = 0;
};

/// An item that was sighted in an earlier frame, and how its place has moved since.
struct Carried {
  int item;
  Move move;
};

/// All that the families and the schedule share about one picture. Its lists fail by ending `budget`.
class Board {
 public:
  Survey survey;
  Codes codes;
  Work budget{0};
  bool isVideo = false;
  Inspection* inspection = nullptr;

  /// Video only: the time and the view's motion since the last frame that was searched.
  float elapsedMs = 0;
  Move motion;
  /// From 0 to 1, and different in each frame. It shifts what a sparse scan looks at.
  float phase = 0;
  /// Where a scan begins, as a share of its way. That moves while frames leave work undone.
  float start = 0;

  /// Only a glance between two full searches: sweeps leave out their costliest passes.
  bool isGlance = false;
  /// Steps that seldom read are left to the next full search, unless a track asks for them.
  bool isFrugal = false;

  int family = 0;  ///< The one that is at work.
  List<Proposal> proposed;
  List<Sighting> sightings;

  [[nodiscard]] const Pyramid& pyramid() const { return survey.pyramid(); }
  /// Where a scan over `count` rows or columns begins.
  [[nodiscard]] int firstOf(int count) const { return static_cast<int>(start * static_cast<float>(count)); }

  void propose(const Proposal& candidate) { budget.require(proposed.push(candidate)); }

  /// Adds a code, and returns its index; or -1 when out of memory.
  int report(const Barcode& barcode) {
    return budget.require(codes.add(barcode, {coverOf(barcode), family})) ? codes.size() - 1 : -1;
  }

  void sight(Sighting sighting) {
    sighting.family = family;
    if (!codes.covers(centreOf(sighting.corners))) budget.require(sightings.push(sighting));
  }
};

}  // namespace guardbar
