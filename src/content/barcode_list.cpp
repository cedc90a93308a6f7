#include "content/barcode_list.hpp"

#include <algorithm>
#include <cstdlib>

namespace guardbar {

BarcodeList::~BarcodeList() {
  for (const Block& block : blocks_) std::free(block.memory);
}

bool BarcodeList::push(const Barcode& barcode) {
  if (blocks_.size() == size() && !blocks_.push({})) return false;
  Block& block = blocks_[size()];
  const std::size_t needed = barcode.charsets.size_bytes() + barcode.bytes.size();
  if (needed > block.capacity) {
    std::free(block.memory);
    block.memory = std::malloc(needed);
    block.capacity = block.memory == nullptr ? 0 : needed;
    if (block.memory == nullptr) return false;
  }
  auto* charsets = static_cast<CharsetRun*>(block.memory);
  auto* bytes =
      reinterpret_cast<std::uint8_t*>(std::copy(barcode.charsets.begin(), barcode.charsets.end(), charsets));
  std::copy(barcode.bytes.begin(), barcode.bytes.end(), bytes);
  Barcode copy = barcode;
  copy.charsets = {charsets, barcode.charsets.size()};
  copy.bytes = {bytes, barcode.bytes.size()};
  return barcodes_.push(copy);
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
  return a.format == b.format && a.text == b.text && isSamePart &&
         std::equal(a.bytes.begin(), a.bytes.end(), b.bytes.begin(), b.bytes.end());
}

}  // namespace guardbar
