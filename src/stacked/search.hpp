#pragma once

#include "content/barcode_list.hpp"
#include "stacked/guard.hpp"
#include "stacked/slant.hpp"
#include "stacked/tally.hpp"

namespace guardbar::pdf417 {

/// What became of a symbol whose row indicators were read.
struct Outcome {
  const Scene& scene;
  const Lattice& lattice;
  std::span<const InspectedCodeword> codewords;
  const PatternTable& patterns;
  Failure failure;
  int barcode;  ///< Its index among the search's codes, or -1 after a failure.
};

class Observer {
 public:
  virtual void note(const Outcome& outcome) = 0;

 protected:
  ~Observer() = default;
};

/// How a search spends its work.
struct Effort {
  /// The work that may be wasted on seeds and guards that are seldom symbols. With none, they are not tried.
  float patience = 0;
  float reward = 0;   ///< Added to the work for each code.
  float advance = 0;  ///< Added when the first row indicators show that there is a symbol.
  Observer* observer = nullptr;

  [[nodiscard]] bool isThorough() const { return patience > 0; }
};

/// Takes seeds through every stage: guard, slant, row indicators, lattice and verdict.
class Search {
 public:
  /// Begins on an image. `memory` is the share of the earlier images' evidence that still counts.
  void start(float memory);

  /// Tries the seeds that no earlier call has covered, the likeliest first, until the work runs out. Returns
  /// false when out of memory.
  [[nodiscard]] bool run(const Pyramid& pyramid, std::span<const Seed> seeds, const Effort& effort,
                         Work& work);

  [[nodiscard]] std::span<const Barcode> codes() const { return codes_.view(); }
  /// Those that were tried, whether or not they led to a code.
  [[nodiscard]] std::span<const Guard> guards() const { return guards_.view(); }
  /// Whether some row indicators were read that led to no code.
  [[nodiscard]] bool hasFailed() const { return hasFailed_; }

 private:
  [[nodiscard]] bool isCovered(const Seed& seed) const;
  [[nodiscard]] bool follow(const Scene& scene, const Seed& seed, const Effort& effort);
  [[nodiscard]] bool attempt(const Scene& scene, const Guard& guard, const Effort& effort);
  Failure judgeLattice(bool isWhole, Work& work);

  GuardTracer tracer_;
  SlantFinder slantFinder_;
  Matcher matcher_;
  Column column_;
  LatticeReader reader_;
  Lattice lattice_;
  Tally latest_;                  ///< Of `lattice_` alone.
  std::array<Tally, 3> tallies_;  ///< Of the last symbols that did not read.
  int oldestTally_ = 0;
  Verdict verdict_;
  List<Guard> guards_;
  BarcodeList codes_;
  int symbols_ = 0;  ///< The attempts on this image whose row indicators were read.
  bool hasFailed_ = false;
};

}  // namespace guardbar::pdf417
