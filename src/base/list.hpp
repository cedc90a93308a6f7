#pragma once

#include <cstdlib>
#include <cstring>
#include <span>
#include <type_traits>

namespace guardbar {

/// The part of a `List` that does not depend on its items' type.
class ListStorage {
 public:
  ListStorage() = default;
  ListStorage(const ListStorage&) = delete;
  ListStorage& operator=(const ListStorage&) = delete;
  ~ListStorage() { std::free(items_); }

 protected:
  [[gnu::noinline]] bool grow(int size, std::size_t itemSize) {
    const int capacity = size + size / 2;
    void* grown = std::realloc(items_, itemSize * capacity);
    if (grown == nullptr) return false;
    items_ = grown;
    capacity_ = capacity;
    return true;
  }

  void* items_ = nullptr;
  int size_ = 0;
  int capacity_ = 0;
};

/// A vector that keeps its storage between frames, and can fail to grow without exceptions.
template <typename T>
class List : ListStorage {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  /// Returns false, and keeps what it has, when out of memory. Growing moves the items.
  bool push(const T& item) {
    const T copy = item;  // It may be one of the items.
    if (size_ == capacity_ && !grow(size_ + 1, sizeof(T))) return false;
    begin()[size_++] = copy;
    return true;
  }
  /// New items are left unset.
  [[nodiscard]] bool resize(int size) {
    if (size > capacity_ && !grow(size, sizeof(T))) return false;
    size_ = size;
    return true;
  }
  void pop() { --size_; }
  void clear() { size_ = 0; }
  void erase(int index) {
    --size_;
    std::memmove(static_cast<void*>(begin() + index), begin() + index + 1, sizeof(T) * (size_ - index));
  }

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  T& operator[](int index) const { return begin()[index]; }
  [[nodiscard]] T& back() const { return begin()[size_ - 1]; }
  [[nodiscard]] T* begin() const { return static_cast<T*>(items_); }
  [[nodiscard]] T* end() const { return begin() + size_; }
  [[nodiscard]] std::span<const T> view() const { return {begin(), static_cast<std::size_t>(size_)}; }
};

}  // namespace guardbar
