#pragma once

#include "guardbar/barcode.hpp"

namespace guardbar::pdf417 {

/// In video, keeps a linear part back for a moment while its 2D part is there and has not read.
class ComponentWaits {
 public:
  void pass(float elapsedMs);
  /// Notes that a frame shows this linear part and an unread 2D part. Returns whether it should still wait.
  bool shouldWait(const Content& linear);

 private:
  struct Wait {
    decltype(Content::text) text;
    float waitedMs;
    float unseenMs;
  };

  FixedVector<Wait, 8> waits_;
};

}  // namespace guardbar::pdf417
