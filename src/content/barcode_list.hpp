#pragma once

#include "base/list.hpp"
#include "guardbar/barcode.hpp"

namespace guardbar {

/// Barcodes with their own copies of their payloads. A payload stays where it is until its barcode is
/// removed.
class BarcodeList {
 public:
  BarcodeList() = default;
  BarcodeList(const BarcodeList&) = delete;
  BarcodeList& operator=(const BarcodeList&) = delete;
  ~BarcodeList();

  /// Returns false when out of memory.
  [[nodiscard]] bool push(const Barcode& barcode);
  /// Likewise, and then leaves the old one. The new one must not view the old one's payload.
  [[nodiscard]] bool set(int index, Barcode barcode);
  void erase(int index);
  void clear() { barcodes_.clear(); }

  [[nodiscard]] int size() const { return barcodes_.size(); }
  [[nodiscard]] bool empty() const { return barcodes_.empty(); }
  Barcode& operator[](int index) const { return barcodes_[index]; }
  [[nodiscard]] std::span<const Barcode> view() const { return barcodes_.view(); }

 private:
  struct Block {
    void* memory = nullptr;
    std::size_t capacity = 0;
  };

  List<Barcode> barcodes_;
  List<Block> blocks_;  ///< One for each barcode, and then spare ones, which the next frame uses again.
};

/// Whether two barcodes say the same, apart from add-ons, and from a 2D part that only one of them has.
bool saySame(const Barcode& a, const Barcode& b);

}  // namespace guardbar
