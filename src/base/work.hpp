#pragma once

namespace guardbar {

/// An allowance of effort. It is counted and not timed, so that results repeat on any machine. A unit is
/// about a microsecond of wasm on a desktop processor.
class Work {
 public:
  explicit Work(float units) : left_(units) {}

  void spend(float units) { left_ -= units; }
  void grant(float units) { left_ += units; }
  [[nodiscard]] float left() const { return left_; }
  [[nodiscard]] bool exhausted() const { return left_ <= 0; }

 private:
  float left_;
};

}  // namespace guardbar
