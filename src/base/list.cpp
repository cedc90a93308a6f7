#include "base/list.hpp"

#include <cstdlib>

namespace guardbar {
namespace {

constexpr int kFirstCapacity = 32;

}  // namespace

ListMemory::ListMemory(std::size_t itemBytes) : itemBytes_(itemBytes) { grow(kFirstCapacity); }

ListMemory::~ListMemory() { std::free(items_); }

// Lists grow too seldom for `realloc` to be worth its bytes in the wasm.
bool ListMemory::grow(int capacity) {
  void* grown = std::malloc(itemBytes_ * capacity);
  if (grown == nullptr) return false;
  if (items_ != nullptr) std::memcpy(grown, items_, itemBytes_ * capacity_);
  std::free(items_);
  items_ = grown;
  capacity_ = capacity;
  return true;
}

}  // namespace guardbar
