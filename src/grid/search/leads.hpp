#pragma once

#include "family/board.hpp"
#include "grid/fit/grid_model.hpp"

namespace guardbar {

/// A pose that did not read at once, and how its fit is going.
struct Lead {
  Pose pose;
  Quad corners;                ///< Where it is now. In a stream that is no longer where the pose was.
  int bend = -1;               ///< See `GridReader::startFit`.
  GridModel* model = nullptr;  ///< Null until it is fitted, and after it is dropped.
  int number = 0;              ///< Leads are counted as they are added.
  bool isDropped = false;
  bool isCarried = false;  ///< Its model is of an earlier frame.
  int rounds = 0;
  float heatCost = 0;  ///< What its model cost at the end of its first heat, or 0.
  float blur = 0;      ///< Of its model, in modules.

  [[nodiscard]] bool isSharp() const { return bend >= 0; }
};

/// The poses that wait for a fit. They take turns in heats of a few rounds, the most promising first. Those
/// at one place are rivals, which mostly differ in size, and fall behind the one that explains the picture
/// best.
class Leads {
 public:
  /// A pose with less promise is not fitted, and one with this much is taken for a symbol.
  static constexpr float kLeastPromise = 0.6F;
  static constexpr float kPromiseOfSymbol = 0.72F;

  /// Begins on a picture with the fits that are carried on, whose items are places in `all()`.
  void keep(std::span<const Carried> carried);
  /// Keeps the most promising, and leaves out one that repeats another.
  void add(const Pose& pose, int bend);
  [[nodiscard]] int added() const { return added_; }
  /// Drops the leads in a symbol that was read.
  void dropWithin(const Quad& symbol);

  /// What is left of its promise.
  [[nodiscard]] float priorityOf(const Lead& lead) const;
  /// Whether it is so likely to read, and so quick to fit, that it need not wait for better poses.
  static bool isSure(const Lead& lead, float priority);
  /// Of those about the middle of a place that are worth another round; or null.
  Lead* bestIn(const Box& place);
  /// Gives it a model that is free, or else that of the worst fit.
  void lendModel(Lead& lead);
  /// After a round that did not read.
  void judge(Lead& lead);
  static void drop(Lead& lead);

  [[nodiscard]] std::span<Lead> all() { return {leads_.begin(), leads_.end()}; }

 private:
  FixedVector<Lead, 64> leads_;  ///< The most promising first.
  std::array<GridModel, 8> models_;
  int added_ = 0;
};

}  // namespace guardbar
