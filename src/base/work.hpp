#pragma once

#include <algorithm>

namespace guardbar {

/// A budget of effort. It is counted and not timed, so that results repeat on any machine. A unit is about a
/// microsecond of wasm on a desktop processor.
class Work {
 public:
  explicit Work(float units) : left_(units) {}

  void spend(float units) { left_ -= units; }
  void grant(float units) { left_ += units; }
  [[nodiscard]] float left() const { return left_; }
  [[nodiscard]] bool exhausted() const { return left_ <= 0 || lacksMemory_; }

  /// Takes, and returns, whether some memory was had. Without it the work ends, and so does that of every
  /// lender.
  bool require(bool hasMemory) {
    lacksMemory_ = lacksMemory_ || !hasMemory;
    return hasMemory;
  }
  [[nodiscard]] bool lacksMemory() const { return lacksMemory_; }

 private:
  float left_;
  bool lacksMemory_ = false;
};

/// A part of a budget, for one scope. When that ends, the lender pays for what was spent, overdraft included.
class Loan : public Work {
 public:
  Loan(Work& lender, float most) : Work(std::min(most, lender.left())), lender_(lender), lent_(left()) {}
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() {
    lender_.spend(spent());
    lender_.require(!lacksMemory());
  }

  [[nodiscard]] float spent() const { return lent_ - left(); }

 private:
  Work& lender_;
  float lent_;
};

}  // namespace guardbar
