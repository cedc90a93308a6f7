#include <new>

#include "base/list.hpp"
#include "guardbar/guardbar.hpp"
#include "scan/families.hpp"

namespace guardbar {

struct Decoder::State {
  explicit State(const Options& options) : families(options) {}

  Result read(GrayView image, Inspection* inspection) {
    barcodes.clear();
    if (const Status status = families.start(image); status != Status::Ok) return {status, {}};
    for (int family = 0; family < Families::kCount; ++family) {
      const int firstGrid = inspection != nullptr ? static_cast<int>(inspection->grids.size()) : 0;
      const Findings findings = families.readStill(family, inspection);
      if (findings.status != Status::Ok) return {findings.status, {}};
      if (inspection != nullptr) renumber(std::span(inspection->grids).subspan(firstGrid));
      for (const Barcode& barcode : findings.codes) {
        if (!barcodes.push(barcode)) return {Status::OutOfMemory, {}};
      }
    }
    return {Status::Ok, barcodes.view()};
  }

  /// A family counts its own codes from 0.
  void renumber(std::span<InspectedGrid> grids) const {
    for (InspectedGrid& grid : grids) grid.barcode += grid.barcode < 0 ? 0 : barcodes.size();
  }

  Families families;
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
