#pragma once

#include <cstdlib>
#include <cstring>
#include <span>
#include <type_traits>

namespace guardbar {

/// A vector that keeps its storage between frames, and can fail to grow without exceptions.
template <typename T>
class List {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  List() = default;
  List(const List&) = delete;
  List& operator=(const List&) = delete;
  ~List() { std::free(items_); }

  /// Returns false, and keeps what it has, when out of memory. Growing moves the items.
  bool push(const T& item) {
    const T copy = item;  // It may be one of the items.
    if (!resize(size_ + 1)) return false;
    back() = copy;
    return true;
  }
  /// New items are left unset.
  [[nodiscard]] bool resize(int size) {
    if (size > capacity_) {
      const int capacity = size + size / 2;
      void* grown = std::realloc(static_cast<void*>(items_), sizeof(T) * capacity);
      if (grown == nullptr) return false;
      items_ = static_cast<T*>(grown);
      capacity_ = capacity;
    }
    size_ = size;
    return true;
  }
  void pop() { --size_; }
  void clear() { size_ = 0; }
  void erase(int index) {
    --size_;
    std::memmove(static_cast<void*>(items_ + index), items_ + index + 1, sizeof(T) * (size_ - index));
  }

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  T& operator[](int index) const { return items_[index]; }
  [[nodiscard]] T& back() const { return items_[size_ - 1]; }
  [[nodiscard]] T* begin() const { return items_; }
  [[nodiscard]] T* end() const { return items_ + size_; }
  [[nodiscard]] std::span<const T> view() const { return {items_, static_cast<std::size_t>(size_)}; }

 private:
  T* items_ = nullptr;
  int size_ = 0;
  int capacity_ = 0;
};

}  // namespace guardbar
