#pragma once

#include <span>

#include "family/board.hpp"

namespace guardbar {

/// The candidates of all families, the best first. Equal ones keep the order in which they came.
class Queue {
 public:
  struct Entry {
    Proposal candidate;
    int family = 0;
    int clue = 0;  ///< The schedule's number for the clue that led to it.
    float priority = 0;
    int arrival = 0;
  };

  void clear() {
    heap_.clear();
    arrivals_ = 0;
  }
  /// Returns false when out of memory.
  [[nodiscard]] bool add(Entry entry);
  /// Takes out the best. It must not be empty.
  Entry take();

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  /// In no order.
  [[nodiscard]] std::span<const Entry> waiting() const { return heap_.view(); }

 private:
  List<Entry> heap_;
  int arrivals_ = 0;
};

}  // namespace guardbar
