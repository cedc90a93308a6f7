#pragma once

#include "stacked/guard.hpp"
#include "stacked/micro/micro_reader.hpp"
#include "stacked/slant.hpp"
#include "stacked/tally.hpp"

namespace guardbar::pdf417 {

/// Whether a GS1 composite symbol can have this as its linear part.
bool mayHaveComponent(const Content& linear);

/// Reads the 2D part that stands on a linear symbol. It is large, so keep it on the heap.
class ComponentReader {
 public:
  struct Outcome {
    std::string_view text;  ///< Empty unless it read. It lasts until the next call.
    bool isThere = false;   ///< Its addresses or its row indicators were read.
    Quad corners{};
  };

  Outcome read(const Pyramid& pyramid, const Barcode& linear, MicroReader& micro, Matcher& matcher,
               Work& work);

 private:
  void readLarge(const Scene& scene, Matcher& matcher, Outcome& outcome);

  ScanLine line_;
  GuardTracer tracer_;
  SlantFinder slantFinder_;
  Column column_;
  LatticeReader latticeReader_;
  Lattice lattice_;
  Tally tally_;
  Verdict verdict_;
};

}  // namespace guardbar::pdf417
