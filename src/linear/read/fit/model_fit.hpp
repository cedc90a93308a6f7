#pragma once

#include "linear/read/fit/beam_search.hpp"
#include "linear/read/fit/extents.hpp"
#include "linear/read/fit/rivals.hpp"

namespace guardbar {

/// The formats that are searched for in one way.
enum class Layout : std::uint8_t {
  FixedLength,  ///< From both ends of an extent.
  AnyLength,    ///< From one end, at each module that its smoothness allows.
  Finders,      ///< From one end, where a finder shows the module.
};

/// One round of the search.
struct Round {
  Layout layout = Layout::FixedLength;
  bool deep = false;         ///< More extents and blurs, with a wider beam.
  Role role = Role::Symbol;  ///< See `Symbology::isSoughtAs`.
};

/// Asks which symbol, blurred, best explains a profile.
class ModelFit {
 public:
  /// Returns false when out of memory.
  [[nodiscard]] bool reserve() { return search_.reserve(); }

  /// The light must outlive the calls that follow.
  void start(const Light& light, const Elements& elements);

  /// Lists the trials of a round.
  void plan(Round round, FormatSet formats, Work& work);

  /// Searches on until it has a refined candidate. Returns false when the round has no more.
  bool next(Candidate& candidate, Work& work);

  /// Fits the model to a candidate from any source, and changes characters while that fits better.
  bool refine(const Light& light, Candidate& candidate, Work& work);

  [[nodiscard]] const Extents& extents() const { return extents_; }
  [[nodiscard]] const SymbolModel& model() const { return refiner_.model(); }

 private:
  void planFixedLength(const Symbology& symbology, const Extent& extent, float smoothness);
  void planAnyLength(const Symbology& symbology, const Extent& extent, float smoothness);
  void planByFinder(const Symbology& symbology, const Extent& extent, float smoothness, Work& work);
  [[nodiscard]] Trial trialFrom(const Extent& extent, const Symbology& symbology, float module,
                                int blurLevel) const;
  void add(const Trial& trial);
  void addTrials(const Symbology& symbology, const Extent& extent, float module, int blurLevel);

  const Light* light_ = nullptr;
  Extents extents_;
  Round round_;
  FixedVector<Trial, 256> trials_;
  int nextTrial_ = 0;
  FixedVector<Candidate, 3> finalists_;
  int refined_ = 0;
  float roundMisfit_ = 0;
  BeamSearch search_;
  Refiner refiner_;
  Rivals rivals_;
};

}  // namespace guardbar
