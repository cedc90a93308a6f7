#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace synthesis {

/// SplitMix64. The standard library's distributions differ between platforms, and a seed must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) { state_ = next(); }

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
  }

  /// From `low` to `high`, both included.
  int integer(int low, int high) { return low + static_cast<int>(next() % (high - low + 1)); }
  float real(float low, float high) {
    return low + (high - low) * static_cast<float>(next() >> 40) / 0x1p24F;
  }
  bool chance(float probability) { return real(0, 1) < probability; }

  /// Mean 0 and deviation 1. A sum of four uniform values is near enough to normal, and quick.
  float normal() {
    const std::uint64_t bits = next();
    const auto sum = (bits & 0xFFFF) + (bits >> 16 & 0xFFFF) + (bits >> 32 & 0xFFFF) + (bits >> 48);
    return (static_cast<float>(sum) - 131'070) / 37'837;
  }

  template <typename List>
  auto pick(const List& list) {
    return list[next() % list.size()];
  }

  std::string text(std::string_view letters, int length) {
    std::string result;
    for (int i = 0; i < length; ++i) result += pick(letters);
    return result;
  }
  std::string text(std::string_view letters, int shortest, int longest) {
    return text(letters, integer(shortest, longest));
  }
  std::string digits(int length) { return text("0123456789", length); }

 private:
  std::uint64_t state_;
};

}  // namespace synthesis
