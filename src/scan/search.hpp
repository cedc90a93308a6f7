#pragma once

#include <array>
#include <memory>

#include "guardbar/guardbar.hpp"
#include "schedule/schedule.hpp"
#include "survey/dither.hpp"

namespace guardbar {

/// What a still and a stream have in common: the families that some options ask for, and their board. It is
/// large, so keep it on the heap.
class Search {
 public:
  explicit Search(const Options& options);

  /// Checks a picture, and begins the board on it with nothing read.
  Status begin(GrayView picture, float budget);
  /// In the picture's pixels.
  [[nodiscard]] Box boxOf(const ScanRegion& region) const;
  /// Goes on with the picture smoothed. That turns a dither back into grays, but loses the finest modules.
  void smooth();
  /// See `Schedule::search`.
  void run(Reward reward, History* history);

  /// Of the picture as it came.
  [[nodiscard]] const Pyramid& pyramid() const { return pyramid_; }
  [[nodiscard]] Status status() const {
    return board.budget.lacksMemory() ? Status::OutOfMemory : Status::Ok;
  }

  Board board;

 private:
  Schedule::Families families_;
  bool isComplete_ = true;  ///< Whether there was memory for them all.
  Pyramid pyramid_;
  Smoothed smoothed_;
  Schedule schedule_;
};

}  // namespace guardbar
