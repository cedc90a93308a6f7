#include "stacked/symbol_reader.hpp"

#include <algorithm>

#include "stacked/inspector.hpp"

namespace guardbar::pdf417 {
namespace {

/// Milliseconds in which earlier frames lose half their say, and after which they have none.
constexpr float kHalfLifeMs = 400;
constexpr float kLifeMs = 4 * kHalfLifeMs;

/// Modules by which corners stray, where error correction has made up for rails that strayed.
constexpr float kStrayMargin = 10;
constexpr float kWorkPerCheck = 0.0025F;  ///< For each codeword and check codeword.

/// Row indicators that agree with each other are nothing else.
constexpr float kCertaintyOfSymbol = 1;

}  // namespace

void SymbolReader::begin(const Board& board, std::span<const Carried> carried) {
  for (int index = 0; index < static_cast<int>(pending_.size()); ++index) {
    Pending& pending = pending_[index];
    const auto kept = std::find_if(carried.begin(), carried.end(),
                                   [index](const Carried& each) { return each.item == index; });
    pending.ageMs += board.elapsedMs;
    if (kept != carried.end() && pending.ageMs < kLifeMs) {
      pending.tally.carry(kept->move, std::exp2(-board.elapsedMs / kHalfLifeMs));
    } else {
      pending.tally.clear();
    }
  }
}

bool SymbolReader::read(Symbol& symbol, Matcher& matcher, Board& board, Work& work) {
  const Layout& layout = symbol.layout;
  Pending* earlier = nullptr;
  for (Pending& pending : pending_) {
    if (pending.tally.isOf(layout, symbol.onGuard, kStrayMargin * symbol.module)) earlier = &pending;
  }
  const std::uint32_t settled = earlier != nullptr ? earlier->tally.settledColumns() : 0;
  {
    // Error correction cannot stop halfway, so the reading must leave work for it, but must get on too.
    const float toCorrect = kWorkPerCheck * static_cast<float>(layout.cells() * layout.checkWords());
    Loan toRead(work, work.left() - std::min(toCorrect, work.left() / 3));
    reader_.read({board.pyramid(), toRead, symbol.isInverted}, matcher, layout, settled, symbol.indicators,
                 lattice_);
  }
  const float module = lattice_.pixelsPerModule();
  const Symptoms symptoms{module, lattice_.optics.sigma,
                          !Box::of(board.survey.picture()).grown(kModules * module).holds(corners())};
  const Failure failure = judge(earlier, settled == 0, symptoms, work);

  int index = -1;
  if (failure == Failure::None) {
    const Barcode barcode = barcodeOf(Format::Pdf417, verdict_.payload(), corners());
    if (board.codes.has(barcode, kStrayMargin * symbol.module)) return true;
    index = board.report(barcode);
  } else if (board.isVideo) {
    board.sight({corners(), kCertaintyOfSymbol, symptoms});
  }
  if (board.inspection != nullptr) {
    inspect({{board.pyramid(), work, symbol.isInverted},
             lattice_,
             verdict_.codewords(),
             matcher.patterns(),
             failure,
             index},
            *board.inspection);
  }
  return failure == Failure::None;
}

/// First alone, since earlier attempts may have gone astray, and then with them. A lattice that is not whole
/// has skipped columns, and is no use alone.
Failure SymbolReader::judge(Pending* earlier, bool isWhole, const Symptoms& symptoms, Work& work) {
  latest_.clear();
  latest_.add(lattice_);
  Failure failure = isWhole ? verdict_.judge(latest_, lattice_, work) : Failure::ErrorCorrection;
  if (earlier != nullptr) {
    if (failure != Failure::None) {
      earlier->tally.add(lattice_);
      earlier->symptoms = symptoms;
      earlier->ageMs = 0;
      failure = verdict_.judge(earlier->tally, lattice_, work);
    }
    // A reading that was cut short may not have reached the check codewords, which must confirm the result.
    const bool isUnconfirmed = failure == Failure::TooLittleEvidence && lattice_.isCutShort;
    if (failure != Failure::ErrorCorrection && !isUnconfirmed) earlier->tally.clear();
  } else if (failure != Failure::None) {
    oldest_ = (oldest_ + 1) % static_cast<int>(pending_.size());
    pending_[oldest_] = {latest_, symptoms};
  }
  return failure;
}

void SymbolReader::sightTallies(Board& board) const {
  for (int index = 0; index < static_cast<int>(pending_.size()); ++index) {
    const Pending& pending = pending_[index];
    if (!pending.tally.isEmpty())
      board.sight({pending.tally.corners(), kCertaintyOfSymbol, pending.symptoms, index});
  }
}

}  // namespace guardbar::pdf417
