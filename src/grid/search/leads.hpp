#pragma once

#include "grid/fit/grid_model.hpp"

namespace guardbar {

/// A pose that did not read at once, and how its fit is going.
struct Lead {
  Pose pose;
  Quad corners;                ///< Where it is now. In a stream that is no longer where the pose was.
  int bend = -1;               ///< See `GridReader::startFit`.
  GridModel* model = nullptr;  ///< Null until it is fitted, and after it is dropped.
  bool isStarted = false;
  bool isDropped = false;
  bool isRead = false;  ///< In this image.
  int rounds = 0;       ///< Since it began, or last read.
  float heatCost = 0;   ///< What its model cost at the end of its first heat, or 0.
  float blur = 0;       ///< Of its model, in modules.
  float moved = 0;      ///< Pixels, since the last frame.

  [[nodiscard]] bool isSharp() const { return bend >= 0; }
  void moveTo(const Quad& next) {
    moved = lengthOf(centreOf(next) - centreOf(corners));
    corners = next;
  }
};

/// The poses that wait for a fit. They take turns in heats of a few rounds, the most promising first. Those
/// at one place are rivals, which mostly differ in size, and fall behind the one that explains the picture
/// best.
class Leads {
 public:
  /// A pose with less promise is not fitted, and one with this much is taken for a symbol.
  static constexpr float kLeastPromise = 0.6F;
  static constexpr float kPromiseOfSymbol = 0.72F;

  enum class Choice : std::uint8_t { Any, SureAndSmall };

  void clear() { leads_.clear(); }
  /// Keeps the most promising, and leaves out one that repeats another.
  void add(const Pose& pose, int bend);
  /// Drops the leads in a symbol that was read, but for `kept`.
  void dropWithin(const Quad& symbol, const Lead* kept);
  /// Forgets those that have no model.
  void forgetIdle();

  /// The one to fit next, with a model; or null.
  Lead* next(Choice choice);
  /// After a round that did not read.
  void judge(Lead& lead);
  static void drop(Lead& lead);

  [[nodiscard]] std::span<Lead> all() { return {leads_.begin(), leads_.end()}; }

 private:
  [[nodiscard]] float priorityOf(const Lead& lead) const;

  FixedVector<Lead, 64> leads_;  ///< The most promising first.
  std::array<GridModel, 8> models_;
};

}  // namespace guardbar
