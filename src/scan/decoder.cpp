#include <new>

#include "base/list.hpp"
#include "guardbar/guardbar.hpp"
#include "scan/families.hpp"
#include "scan/pixel_region.hpp"

namespace guardbar {
namespace {

/// Keeps the grids' indices into the result right, when the barcode at `index` is left out of it.
void leaveOut(int index, Inspection& inspection) {
  for (InspectedGrid& grid : inspection.grids) {
    if (grid.barcode >= index) grid.barcode = grid.barcode == index ? -1 : grid.barcode - 1;
  }
}

}  // namespace

struct Decoder::State {
  explicit State(const Options& options) : families(options), region(options.region) {}

  Result read(GrayView image, Inspection* inspection) {
    barcodes.clear();
    const Families::Harvest harvest = families.readStill(image, inspection);
    if (harvest.status != Status::Ok) return {harvest.status, {}};
    for (const Findings& findings : harvest.ofFamily) {
      for (const Barcode& barcode : findings.codes) {
        if (!PixelRegion(region, image.width, image.height).holds(centreOf(barcode.corners))) {
          if (inspection != nullptr) leaveOut(barcodes.size(), *inspection);
        } else if (!barcodes.push(barcode)) {
          return {Status::OutOfMemory, {}};
        }
      }
    }
    return {Status::Ok, barcodes.view()};
  }

  Families families;
  ScanRegion region;
  List<Barcode> barcodes;  ///< Their payloads stay with their families.
};

Decoder::Decoder(const Options& options) : state_(new (std::nothrow) State(options)) {}
Decoder::Decoder(Decoder&&) noexcept = default;
Decoder& Decoder::operator=(Decoder&&) noexcept = default;
Decoder::~Decoder() = default;

Result Decoder::decode(GrayView image) {
  return state_ ? state_->read(image, nullptr) : Result{Status::OutOfMemory, {}};
}

Result Decoder::inspect(GrayView image, Inspection& inspection) {
  inspection = {};
  return state_ ? state_->read(image, &inspection) : Result{Status::OutOfMemory, {}};
}

}  // namespace guardbar
