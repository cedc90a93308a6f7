#include "family/codes.hpp"

namespace guardbar {
namespace {

/// In modules: two retail symbols, the usual gap before an add-on, and each digit of that.
constexpr float kModulesOfEan13 = 95;
constexpr float kModulesOfUpcE = 51;
constexpr float kGapToAddOn = 9;
constexpr float kModulesPerAddOnDigit = 9.4F;

}  // namespace

Quad coverOf(const Barcode& barcode) {
  Quad outline = barcode.corners;
  if (barcode.addOn.empty()) return outline;
  const float modules = kGapToAddOn + kModulesPerAddOnDigit * static_cast<float>(barcode.addOn.size());
  const float share = modules / (barcode.format == Format::UpcE ? kModulesOfUpcE : kModulesOfEan13);
  outline[1] = outline[1] + (outline[1] - outline[0]) * share;
  outline[2] = outline[2] + (outline[2] - outline[3]) * share;
  return outline;
}

bool Codes::reset(GrayView picture) {
  barcodes_.clear();
  entries_.clear();
  counts_ = {};
  return index_.reset(picture);
}

bool Codes::add(const Barcode& barcode, const Entry& entry) {
  if (!barcodes_.push(barcode) || !entries_.push(entry)) return false;
  ++counts_[entry.family];
  return index_.add(size() - 1, Box::around(entry.cover));
}

bool Codes::setComposite(int index, std::string_view text) {
  Barcode barcode = barcodes_[index];
  barcode.composite = text;
  return barcodes_.set(index, barcode);
}

void Codes::withdraw(int index) {
  entries_[index].isWithdrawn = true;
  --counts_[entries_[index].family];
}

const Quad* Codes::at(const Point& point, float margin) const {
  const Quad* found = nullptr;
  anyNear(Box::around(point, margin), [&](int index) {
    if (contains(entries_[index].cover, point, margin)) found = &entries_[index].cover;
    return found != nullptr;
  });
  return found;
}

bool Codes::has(const Barcode& barcode, float margin) const {
  const Point centre = centreOf(barcode.corners);
  return anyNear(Box::around(centre, margin), [&](int index) {
    return saySame(barcodes_[index], barcode) && contains(entries_[index].cover, centre, margin);
  });
}

}  // namespace guardbar
