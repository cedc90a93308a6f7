#pragma once

#include "grid/fit/grid_fit.hpp"
#include "grid/fit/grid_follower.hpp"
#include "grid/fit/threshold.hpp"

namespace guardbar {

/// One try at a symbol. Its views last until the reader's next call.
struct GridAttempt {
  Failure failure = Failure::GuardPattern;
  Method method = Method::None;
  const Sheet* sheet = nullptr;
  const GridModel* model = nullptr;  ///< With `Method::ModelFit`.
  ModuleGrid grid;
  std::span<const Known> known;
  const GridReading* reading = nullptr;  ///< Null when the grid was not worth decoding.
  bool mirrored = false;                 ///< The reading is that of the grid's mirror image.
  float agreement = 0;                   ///< Of the grid with its fixed patterns, from -1 to 1.
  float lock = 0;                        ///< See `GridFollower::follow`.
  int bend = -1;                         ///< Which way of following the grid agreed best, if any was tried.

  [[nodiscard]] bool read() const { return failure == Failure::None; }
};

/// From a pose to a payload, for every format that is a grid. It is large, so keep it on the heap.
class GridReader {
 public:
  /// The fast path: samples and thresholds the modules, on a flat sheet and then on a bent one.
  GridAttempt sample(const Pyramid& pyramid, const Pose& pose, Work& work);

  /// See `Examiner::settle`.
  Homography settle(const Pyramid& pyramid, const Pose& pose, Work& work);

  /// Begins a fit. With the `bend` of an attempt it begins from the fast path, which suits a sharp symbol;
  /// with -1 from nothing.
  [[nodiscard]] bool startFit(const Pyramid& pyramid, const Pose& pose, int bend, GridModel& model,
                              Work& work);
  /// Fits one more round, and decodes. The method is `None` when the model has come apart.
  GridAttempt fitOn(const Pyramid& pyramid, const GridFormat& format, GridModel& model, Work& work);
  [[nodiscard]] bool carryOver(const Pyramid& pyramid, const GridFormat& format, GridModel& model,
                               Work& work);

  /// Of the last attempt, which read.
  [[nodiscard]] Barcode barcode(const GridFormat& format, const GridAttempt& attempt) const;

 private:
  [[nodiscard]] bool place(const Pose& pose, GridModel& model);
  bool readAs(Look look, const Pyramid& pyramid, const GridFormat& format, GridAttempt& attempt, Work& work);
  void decode(const GridFormat& format, GridModel& model, GridAttempt& attempt, Work& work);
  bool explainsPicture(const Pyramid& pyramid, GridModel& model, Work& work);
  void mirror(Symmetry symmetry, GridModel& model);

  GridModel sampled_;  ///< The fast path uses its sheet and known modules.
  Buffer<float> ink_;
  Thresholder thresholder_;
  GridFollower follower_;
  GridFit fit_;
  GridReading reading_;
};

}  // namespace guardbar
