#pragma once

#include "linear/search/searcher.hpp"

namespace guardbar {

/// Finds every code in one image: a quick look at each region and at the rows within it, then more bands and
/// deeper fits for those that look like bars and did not read.
class StillSearch {
 public:
  /// Sees each attempt. Targets are numbered from 0.
  using Observer = void (*)(void* context, int target, const Look& look, Searcher& searcher);

  StillSearch(Searcher& searcher, Finds& finds) : searcher_(searcher), finds_(finds) {}

  /// Reads the image that the searcher was started on, and adds its codes to the finds.
  void run(Work& work, Observer observer = nullptr, void* context = nullptr);

  [[nodiscard]] std::span<const Barcode> codes() const { return finds_.codes(); }
  [[nodiscard]] const GradientMap& gradientMap() const { return searcher_.gradientMap(); }

 private:
  struct OpenTarget : Target {
    int number = 0;
    int next = 0;  ///< Index into `kAttempts`.
    bool closed = false;
    bool isMisprint = false;
  };

  bool lookAtRegion(const Region& region, bool isAmongStrongest, Work& work);
  void readRows(Region region, Work& work);
  void readFragments(Work& work);
  void readSlivers(Work& shared);
  bool open(const Strip& strip, Work& work);
  bool openLowRow(const Strip& strip, Work& work);
  [[nodiscard]] bool repeatsTarget(const Strip& strip) const;
  /// From then on, only bars that look plain or show characters are worth much work.
  [[nodiscard]] bool hasFoundSymbol() const { return !finds_.empty() || hasMisprint_; }
  bool advance(OpenTarget& target, Work& work);
  /// Returns whether it gave a new code.
  bool attempt(OpenTarget& target, Attempt attempt, Work& work);

  Searcher& searcher_;
  Finds& finds_;
  List<OpenTarget> targets_;
  int numbered_ = 0;
  bool hasMisprint_ = false;
  Work forRows_{0};
  Observer observer_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace guardbar
