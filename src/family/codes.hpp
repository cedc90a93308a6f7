#pragma once

#include <array>

#include "content/barcode_list.hpp"
#include "image/place_index.hpp"

namespace guardbar {

constexpr int kMostFamilies = 4;

/// The outline of a code with its add-on.
Quad coverOf(const Barcode& barcode);

/// The codes of one picture, of all families: those that were read in it, and in video those that were read
/// earlier and are verified to be there still. What they cover is not searched.
class Codes {
 public:
  struct Entry {
    Quad cover;  ///< Clockwise.
    int family = 0;
    bool isVerified = false;   ///< And not read.
    bool isWithdrawn = false;  ///< A better reading has taken its place.
  };

  /// These return false when out of memory.
  [[nodiscard]] bool reset(GrayView picture);
  [[nodiscard]] bool add(const Barcode& barcode, const Entry& entry);
  [[nodiscard]] bool setComposite(int index, std::string_view text);
  void withdraw(int index);

  /// Indices run up to this, and include those that are withdrawn.
  [[nodiscard]] int size() const { return entries_.size(); }
  [[nodiscard]] const Barcode& barcode(int index) const { return barcodes_[index]; }
  [[nodiscard]] const Entry& entry(int index) const { return entries_[index]; }
  [[nodiscard]] int countOf(int family) const { return counts_[family]; }

  /// The cover that a point lies in, or within `margin` pixels of; or null.
  [[nodiscard]] const Quad* at(const Point& point, float margin = 0) const;
  [[nodiscard]] bool covers(const Point& point, float margin = 0) const {
    return at(point, margin) != nullptr;
  }
  /// Whether a code with this text lies in this place already.
  [[nodiscard]] bool has(const Barcode& barcode, float margin = 0) const;

  /// Calls `test(index)` for the codes that may overlap a box, some more than once, until it returns true.
  template <typename Test>
  bool anyNear(const Box& box, Test test) const {
    return index_.any(box, [&](int index) { return !entries_[index].isWithdrawn && test(index); });
  }

 private:
  BarcodeList barcodes_;
  List<Entry> entries_;
  PlaceIndex index_;
  std::array<int, kMostFamilies> counts_{};
};

}  // namespace guardbar
