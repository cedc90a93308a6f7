#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <type_traits>

namespace guardbar {

/// Storage that grows with the image and is kept between frames. Unlike a vector, it can fail to grow
/// without exceptions.
template <typename T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  /// Returns false when out of memory. Growing loses the contents.
  [[nodiscard]] bool reserve(std::size_t count) {
    if (count <= capacity_) return true;
    items_.reset();
    items_.reset(static_cast<T*>(std::calloc(count, sizeof(T))));
    capacity_ = items_ ? count : 0;
    return items_ != nullptr;
  }

  [[nodiscard]] T* data() const { return items_.get(); }
  T& operator[](std::ptrdiff_t index) const { return data()[index]; }

 private:
  struct Free {
    void operator()(T* items) const { std::free(items); }
  };

  std::unique_ptr<T, Free> items_;
  std::size_t capacity_ = 0;
};

}  // namespace guardbar
