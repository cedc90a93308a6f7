#pragma once

#include <array>
#include <memory>
#include <optional>

#include "base/list.hpp"
#include "family/family.hpp"

namespace guardbar {

/// The families that some options ask for, and the pyramid that they share.
class Families {
 public:
  static constexpr int kCount = 3;

  struct Harvest {
    Status status = Status::Ok;
    std::array<Findings, kCount> ofFamily{};
  };

  explicit Families(const Options& options);

  /// Each returns what every family found: bars, PDF417 and grids. A family that is not asked for finds
  /// nothing. Each has an allowance of its own, so none gives up because another has read.
  Harvest readStill(GrayView image, Inspection* inspection);
  Harvest readFrame(GrayView frame, double timeMs);

 private:
  /// With a time, the image is a frame of a stream.
  Harvest read(GrayView image, std::optional<double> timeMs, Inspection* inspection);
  /// Checks the image and builds its pyramid.
  Status start(GrayView image);
  [[nodiscard]] float allowanceOfFrame(int family) const;

  std::array<std::unique_ptr<Family>, kCount> families_;
  bool isComplete_ = true;             ///< Whether there was memory for them all.
  std::array<float, kCount> spent_{};  ///< The work of each on its last frame.
  Pyramid pyramid_;
  List<Quad> taken_;
};

}  // namespace guardbar
