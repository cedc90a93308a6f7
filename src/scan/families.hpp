#pragma once

#include <array>
#include <memory>

#include "family/family.hpp"

namespace guardbar {

/// The families that some options ask for, and the pyramid that they share.
class Families {
 public:
  static constexpr int kCount = 3;

  explicit Families(const Options& options);

  /// Checks the image and builds its pyramid. The image must outlive the calls that follow.
  Status start(GrayView image);

  /// Each family has an allowance of its own, so a read in one never lowers the effort of another. A family
  /// that is not asked for finds nothing.
  Findings readStill(int family, Inspection* inspection);
  Findings readFrame(int family, double timeMs);

 private:
  std::array<std::unique_ptr<Family>, kCount> families_;
  bool isComplete_ = true;  ///< Whether there was memory for them all.
  Pyramid pyramid_;
};

}  // namespace guardbar
