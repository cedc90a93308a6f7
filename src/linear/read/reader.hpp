#pragma once

#include <optional>

#include "linear/read/edge_reader.hpp"
#include "linear/read/fit/model_fit.hpp"
#include "linear/read/tally.hpp"
#include "linear/read/verdict.hpp"

namespace guardbar {

/// How hard to try on one profile. Each includes those before it.
enum class Effort : std::uint8_t {
  Edges,  ///< The edge reader, with the model fit only to settle what it found.
  Quick,  ///< One extent and blur for each format, with a narrow beam.
  Deep,
};

struct Request {
  Effort effort = Effort::Deep;
  Source source = Source::Still;
  Tally* tally = nullptr;           ///< What other bands or frames saw of the same bars.
  const Candidate* seed = nullptr;  ///< An earlier fit to the same bars, sampled in the same direction.
  Role role = Role::Symbol;         ///< `AddOn` and `Row` look for nothing else.
  bool anyFormat = false;           ///< Reads with the default options, whatever the caller asked for.
  std::optional<Layout> only{};     ///< The model fit searches for no formats of another layout.
};

/// Turns a profile into a reading. It is large, so keep it on the heap.
class Reader {
 public:
  explicit Reader(const Options& options) : asked_(options) {}

  /// Call once before reading. Returns false when out of memory.
  [[nodiscard]] bool reserve() { return fit_.reserve(); }

  /// The first convincing reading, or else the one that came nearest, whose symbology is null if there
  /// was none at all.
  Reading read(const Profile& profile, const Request& request, Work& work);

  /// For the inspector, which draws the model.
  [[nodiscard]] ModelFit& fit() { return fit_; }

 private:
  bool tryEachWay(const Profile& profile, Work& work);
  bool readEdges(std::span<const float> gray, float swing, Work& work);
  bool readEdgesOtherwise(const Profile& profile, Work& work);
  bool readElements(Work& work);
  bool readEdgesAs(const Symbology& symbology, Sign sign, Work& work);
  bool settle(const Candidate& candidate, Work& work);
  bool resume(Candidate fit, Work& work);
  bool search(Layout layout, bool deep, Work& work);
  void judgeTrial(Work& work);
  bool consider(Work& work);
  void poolNearest(Work& work);

  Options asked_;
  Options options_;  ///< For the profile in hand.
  Request request_;
  Light light_;
  float samplesPerPixel_ = 0;
  std::array<float, kMaxProfileLength> sharpened_{};
  Elements elements_;
  EdgeReader edgeReader_;
  ModelFit fit_;
  Reading trial_;
  Reading nearest_;
  Reading row_;  ///< A convincing row, held back while a whole symbol may yet turn up.
  bool promising_ = false;
};

}  // namespace guardbar
