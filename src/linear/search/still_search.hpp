#pragma once

#include "linear/search/searcher.hpp"

namespace guardbar {

/// Finds every code in one image: a quick look at each region, then more bands and deeper fits for those
/// that look like bars and did not read.
class StillSearch {
 public:
  /// Sees each attempt. Targets are numbered from 0.
  using Observer = void (*)(void* context, int target, const Look& look, Searcher& searcher);

  explicit StillSearch(Searcher& searcher) : searcher_(searcher) {}

  /// Reads the image that the searcher was started on.
  std::span<const Barcode> run(Work& work, Observer observer = nullptr, void* context = nullptr);

  [[nodiscard]] const GradientMap& gradientMap() const { return searcher_.gradientMap(); }

 private:
  static constexpr int kMaxTargets = 48;

  struct OpenTarget : Target {
    int number = 0;
    bool closed = false;
  };

  [[nodiscard]] bool isRead(const Region& region) const;
  [[nodiscard]] bool deservesMore(const OpenTarget& target) const;
  void readSlivers(int numbered);
  void attempt(OpenTarget& target, Attempt attempt, Work& work);
  void report(const Barcode& barcode);

  Searcher& searcher_;
  FixedVector<OpenTarget, kMaxTargets> targets_;
  FixedVector<Barcode, 256> barcodes_;
  Observer observer_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace guardbar
