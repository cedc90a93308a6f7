#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace guardbar {

/// Stops the program at an index outside a container, where `GUARDBAR_CHECK_BOUNDS` is defined. A sanitizer
/// cannot see such an index while it stays within the container's storage.
constexpr int checkedIndex(int index, [[maybe_unused]] int size) {
#if defined(GUARDBAR_CHECK_BOUNDS)
  if (index < 0 || index >= size) __builtin_trap();
#endif
  return index;
}

/// A vector with its storage inline, so that decoding a frame allocates nothing.
template <typename T, int Capacity>
class FixedVector {
 public:
  /// Returns false, and keeps what it has, when full.
  constexpr bool push(const T& item) {
    if (full()) return false;
    items_[size_++] = item;
    return true;
  }
  /// Keeps a sorted list sorted; when it is full, whichever item sorts last is dropped.
  template <typename Before>
  constexpr void insertSorted(const T& item, Before before) {
    if (full() && !before(item, back())) return;
    int index = full() ? size_ - 1 : size_++;
    for (; index > 0 && before(item, items_[index - 1]); --index) items_[index] = items_[index - 1];
    items_[index] = item;
  }
  constexpr void pop() { size_ = checkedIndex(size_ - 1, size_); }
  constexpr void clear() { size_ = 0; }
  /// New items keep whatever the storage held.
  constexpr void resize(int size) { size_ = size < Capacity ? size : Capacity; }
  constexpr void erase(int index) {
    checkedIndex(index, size_);
    for (--size_; index < size_; ++index) items_[index] = items_[index + 1];
  }

  [[nodiscard]] constexpr int size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  [[nodiscard]] constexpr bool full() const { return size_ == Capacity; }
  constexpr T& operator[](int index) { return items_[checkedIndex(index, size_)]; }
  constexpr const T& operator[](int index) const { return items_[checkedIndex(index, size_)]; }
  constexpr T& back() { return (*this)[size_ - 1]; }
  [[nodiscard]] constexpr const T& back() const { return (*this)[size_ - 1]; }
  constexpr T* data() { return items_.data(); }
  [[nodiscard]] constexpr const T* data() const { return items_.data(); }
  constexpr T* begin() { return data(); }
  constexpr T* end() { return data() + size_; }
  [[nodiscard]] constexpr const T* begin() const { return data(); }
  [[nodiscard]] constexpr const T* end() const { return data() + size_; }

  constexpr bool operator==(const FixedVector& other) const {
    if (size_ != other.size_) return false;
    for (int i = 0; i < size_; ++i) {
      if (!(items_[i] == other.items_[i])) return false;
    }
    return true;
  }

 private:
  int size_ = 0;  // First, because a small offset takes fewer bytes of code.
  std::array<T, Capacity> items_{};
};

/// ISO 8859-1 text, which may hold zero bytes.
template <int Capacity>
class FixedString : public FixedVector<char, Capacity> {
 public:
  /// Returns false when the text did not fit whole.
  constexpr bool append(std::string_view text) {
    for (const char letter : text) {
      if (!this->push(letter)) return false;
    }
    return true;
  }
  [[nodiscard]] constexpr std::string_view view() const {
    return {this->data(), static_cast<std::size_t>(this->size())};
  }
};

}  // namespace guardbar
