#pragma once

#include <array>
#include <cstdint>

namespace guardbar {

/// A finite field in which 2 generates every element but 0, or else the prime field of PDF417, where 3 does.
struct Field {
  int size = 0;
  int modulus = 0;  ///< The bits of the reducing polynomial; of a prime field, its size.

  constexpr bool operator==(const Field&) const = default;
};

constexpr Field kField16{16, 0x13};
constexpr Field kField64{64, 0x43};
constexpr Field kField256{256, 0x12D};  ///< Of Data Matrix and Aztec.
constexpr Field kQrField256{256, 0x11D};
constexpr Field kField929{929, 929};
constexpr Field kField1024{1024, 0x409};
constexpr Field kField4096{4096, 0x1069};

/// Arithmetic by tables of logarithms. They are computed, since stored ones would not compress.
class GaloisField {
 public:
  /// Costs nothing when the field is the one already in use.
  void use(const Field& field);

  /// The number of elements other than 0.
  [[nodiscard]] int order() const { return field_.size - 1; }
  [[nodiscard]] bool isPrime() const { return field_.modulus == field_.size; }

  /// The generator to a power below twice the order.
  [[nodiscard]] int power(int exponent) const { return powers_[exponent]; }
  /// Of an element other than 0.
  [[nodiscard]] int log(int element) const { return logs_[element]; }

  [[nodiscard]] int add(int a, int b) const {
    if (!isPrime()) return a ^ b;
    return a + b >= field_.size ? a + b - field_.size : a + b;
  }
  [[nodiscard]] int negate(int a) const { return isPrime() && a != 0 ? field_.size - a : a; }
  /// Needs no test for 0, whose logarithm points into a stretch of zeros after the powers.
  [[nodiscard]] int multiply(int a, int b) const { return powers_[logs_[a] + logs_[b]]; }
  [[nodiscard]] int divide(int a, int nonZero) const { return powers_[logs_[a] + order() - logs_[nonZero]]; }

 private:
  static constexpr int kLargestSize = kField4096.size;

  Field field_;
  std::array<std::uint16_t, 4 * kLargestSize> powers_{};
  std::array<std::uint16_t, kLargestSize> logs_{};
};

}  // namespace guardbar
