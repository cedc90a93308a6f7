#include <new>

#include "base/list.hpp"
#include "guardbar/guardbar.hpp"
#include "numeric/tiny.hpp"
#include "scan/pixel_region.hpp"
#include "scan/search.hpp"

namespace guardbar {
namespace {

/// The budget of a still, in units of `Work`. More reads harder pictures, and slows those with no code. Each
/// code adds to it, so that a page of them reads whole.
constexpr Allowance kStill{110'000, 40'000, 12'000};

}  // namespace

struct Decoder::State {
  explicit State(const Options& options) : search(options), region(options.region) {}

  Result read(GrayView image, Inspection* inspection) {
    const float budget = kStill.on(image, 0);
    if (const Status status = search.begin(image, budget); status != Status::Ok) return {status, {}};
    Board& board = search.board;
    board.inspection = inspection;
    board.survey.wanted().keepWithin(search.boxOf(region));
    search.run({kStill.perCode, kHuge}, nullptr);
    if (isDithered(search.pyramid().level(0))) {
      board.budget.grant(budget - board.budget.left());
      if (board.codes.size() > 0) board.inspection = nullptr;
      search.smooth();
      search.run({kStill.perCode, kHuge}, nullptr);
    }
    list({region, image.width, image.height}, inspection);
    return {search.status(), search.status() == Status::Ok ? barcodes.view() : std::span<const Barcode>{}};
  }

  /// Lists the codes in the region family by family, and points an inspection's grids at them.
  void list(const PixelRegion& pixels, Inspection* inspection) {
    const Codes& codes = search.board.codes;
    Work& budget = search.board.budget;
    barcodes.clear();
    if (!budget.require(places.resize(codes.size()))) return;
    for (int family = 0; family < kMostFamilies; ++family) {
      for (int i = 0; i < codes.size(); ++i) {
        if (codes.entry(i).family != family) continue;
        const bool isListed = !codes.entry(i).isWithdrawn && pixels.holds(centreOf(codes.barcode(i).corners));
        places[i] = isListed && budget.require(barcodes.push(codes.barcode(i))) ? barcodes.size() - 1 : -1;
      }
    }
    if (inspection == nullptr) return;
    for (InspectedGrid& grid : inspection->grids) grid.barcode = grid.barcode < 0 ? -1 : places[grid.barcode];
  }

  Search search;
  ScanRegion region;
  List<Barcode> barcodes;  ///< Their payloads stay on the board.
  List<int> places;        ///< Of each of the board's codes in `barcodes`, or -1.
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
