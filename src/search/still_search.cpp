#include "search/still_search.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// The allowance for an image, and what each code that is read adds, so that a sheet of labels reads whole.
constexpr float kWorkPerImage = 60'000;
constexpr float kWorkPerMegapixel = 10'000;
constexpr float kWorkPerBarcode = 4'000;
/// A target that has shown no characters gets this many attempts if its lines agree, and else one.
constexpr float kAttemptsWithoutPromise = 7;
constexpr float kAgreementOfBars = 0.5F;

}  // namespace

Result StillSearch::run(GrayView image, Observer observer, void* context) {
  observer_ = observer;
  context_ = context;
  barcodes_.clear();
  targets_.clear();
  if (const Status status = searcher_.start(image); status != Status::Ok) return {status, {}};
  Work work(kWorkPerImage +
            kWorkPerMegapixel * 1e-6F * static_cast<float>(image.width) * static_cast<float>(image.height));

  int numbered = 0;
  for (const Region& region : searcher_.regions()) {
    if (work.exhausted()) break;
    if (isRead(region)) continue;
    const std::optional<Strip> strip = searcher_.probe(region, work);
    const auto isSame = [&strip](const Target& target) { return isSameStrip(target.strip, *strip); };
    if (!strip || std::any_of(targets_.begin(), targets_.end(), isSame)) continue;
    if (targets_.full()) targets_.pop();
    targets_.push({{*strip, {}}, numbered++});
    attempt(targets_.back(), work);
    if (isRead(region)) targets_.pop();
  }
  for (int round = 1; round < static_cast<int>(kAttempts.size()); ++round) {
    for (OpenTarget& target : targets_) {
      if (!work.exhausted() && deservesMore(target)) attempt(target, work);
    }
  }
  return {Status::Ok, {barcodes_.begin(), barcodes_.end()}};
}

bool StillSearch::isRead(const Region& region) const {
  return std::any_of(barcodes_.begin(), barcodes_.end(),
                     [&region](const Barcode& barcode) { return isPartOf(region, barcode.corners); });
}

bool StillSearch::deservesMore(const OpenTarget& target) const {
  if (target.closed || isRead(target.strip)) return false;
  return target.promising ||
         (target.agreement > kAgreementOfBars && target.attempts < kAttemptsWithoutPromise);
}

void StillSearch::attempt(OpenTarget& target, Work& work) {
  const Reading& reading = searcher_.read(target, kAttempts[target.attempts], nullptr, work);
  if (observer_ != nullptr) observer_(context_, target.number, target.strip, reading, searcher_);
  target.closed = searcher_.reader().foundMisprint();
  if (!reading.convincing()) return;
  target.promising = true;
  if (const std::optional<Barcode> barcode = searcher_.barcode(target, work)) {
    report(*barcode);
    work.grant(kWorkPerBarcode);
  }
}

/// A scratch or a glare along the code may part it in two; and a longer reading of the same bars wins.
void StillSearch::report(const Barcode& barcode) {
  const auto lengthAcross = [](const Barcode& code) { return lengthOf(code.corners[1] - code.corners[0]); };
  for (Barcode& known : barcodes_) {
    if (known.format == barcode.format && known.text == barcode.text &&
        joinOutlines(known.corners, barcode.corners)) {
      if (known.addOn.empty()) known.addOn = barcode.addOn;
      return;
    }
    if (contains(known.corners, centreOf(barcode.corners)) ||
        contains(barcode.corners, centreOf(known.corners))) {
      if (lengthAcross(barcode) > 1.1F * lengthAcross(known)) known = barcode;
      return;
    }
  }
  barcodes_.push(barcode);
}

}  // namespace guardbar
