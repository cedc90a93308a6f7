#include "content/barcode_list.hpp"

#include <algorithm>
#include <cstdlib>

namespace guardbar {

BarcodeList::~BarcodeList() {
  for (const Block& block : blocks_) std::free(block.memory);
}

bool BarcodeList::push(const Barcode& barcode) {
  if ((blocks_.size() == size() && !blocks_.push({})) || !barcodes_.push({})) return false;
  if (set(size() - 1, barcode)) return true;
  barcodes_.pop();
  return false;
}

bool BarcodeList::set(int index, Barcode barcode) {
  Block& block = blocks_[index];
  const std::size_t needed = barcode.charsets.size_bytes() + barcode.bytes.size() + barcode.composite.size();
  if (needed > block.capacity) {
    void* const memory = std::malloc(needed);
    if (memory == nullptr) return false;
    std::free(block.memory);
    block = {memory, needed};
  }
  auto* charsets = static_cast<CharsetRun*>(block.memory);
  auto* bytes =
      reinterpret_cast<std::uint8_t*>(std::copy(barcode.charsets.begin(), barcode.charsets.end(), charsets));
  auto* composite = reinterpret_cast<char*>(std::copy(barcode.bytes.begin(), barcode.bytes.end(), bytes));
  std::copy(barcode.composite.begin(), barcode.composite.end(), composite);
  barcode.charsets = {charsets, barcode.charsets.size()};
  barcode.bytes = {bytes, barcode.bytes.size()};
  barcode.composite = {composite, barcode.composite.size()};
  barcodes_[index] = barcode;
  return true;
}

void BarcodeList::erase(int index) {
  const Block spare = blocks_[index];
  barcodes_.erase(index);
  blocks_.erase(index);
  blocks_.push(spare);
}

bool saySame(const Barcode& a, const Barcode& b) {
  const bool isSamePart =
      a.sequence.has_value() == b.sequence.has_value() &&
      (!a.sequence || (a.sequence->index == b.sequence->index && a.sequence->id == b.sequence->id));
  const bool mayBeSameComposite = a.composite.empty() || b.composite.empty() || a.composite == b.composite;
  return a.format == b.format && a.text == b.text && isSamePart && mayBeSameComposite &&
         std::equal(a.bytes.begin(), a.bytes.end(), b.bytes.begin(), b.bytes.end());
}

}  // namespace guardbar
