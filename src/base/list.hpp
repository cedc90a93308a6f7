#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>

#include "guardbar/fixed_vector.hpp"

namespace guardbar {

/// The memory of a `List`. It is no template, so that its code is in the wasm once.
class ListMemory {
 public:
  /// Starts with room for an ordinary scene, so that a stream need not allocate when its first code comes.
  explicit ListMemory(std::size_t itemBytes);
  ListMemory(const ListMemory&) = delete;
  ListMemory& operator=(const ListMemory&) = delete;
  ~ListMemory();

  /// Makes room for `count` items. Returns false, and keeps what it has, when out of memory.
  [[nodiscard]] bool reserve(int count) { return count <= capacity_ || grow(count + count / 2); }
  [[nodiscard]] void* items() const { return items_; }

 private:
  bool grow(int capacity);

  void* items_ = nullptr;
  int capacity_ = 0;
  std::size_t itemBytes_;
};

/// A vector that keeps its storage between frames, and can fail to grow without exceptions.
template <typename T>
class List {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  /// Returns false, and keeps what it has, when out of memory. Growing moves the items.
  bool push(const T& item) {
    const T copy = item;  // It may be one of the items.
    if (!resize(size_ + 1)) return false;
    back() = copy;
    return true;
  }
  /// New items are left unset.
  [[nodiscard]] bool resize(int size) {
    if (!memory_.reserve(size)) return false;
    size_ = size;
    return true;
  }
  void pop() { size_ = checkedIndex(size_ - 1, size_); }
  void clear() { size_ = 0; }
  void erase(int index) {
    checkedIndex(index, size_);
    --size_;
    std::memmove(static_cast<void*>(begin() + index), begin() + index + 1, sizeof(T) * (size_ - index));
  }

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  T& operator[](int index) const { return begin()[checkedIndex(index, size_)]; }
  [[nodiscard]] T& back() const { return (*this)[size_ - 1]; }
  [[nodiscard]] T* begin() const { return static_cast<T*>(memory_.items()); }
  [[nodiscard]] T* end() const { return begin() + size_; }
  [[nodiscard]] std::span<const T> view() const { return {begin(), static_cast<std::size_t>(size_)}; }

 private:
  ListMemory memory_{sizeof(T)};
  int size_ = 0;
};

}  // namespace guardbar
