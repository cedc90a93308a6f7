#include "grid/search/grid_search.hpp"

#include <algorithm>
#include <utility>

#include "grid/aztec/aztec_finder.hpp"
#include "grid/data_matrix/data_matrix_finder.hpp"
#include "grid/qr/qr_finder.hpp"

namespace guardbar {
namespace {

constexpr FormatSet kFormatsWithFinders{Format::QrCode, Format::MicroQrCode, Format::RmQrCode};
constexpr FormatSet kFormatsWithOutlines = kFormatsWithFinders | FormatSet{Format::DataMatrix, Format::Aztec};

/// Outlines whose corners lie within this share of a turn of the light are the same, unless one saw more
/// turns.
constexpr float kSameOutline = 0.15F;
constexpr float kMoreTurns = 1.3F;

/// Fixed patterns that show plainly say more than a finder can: the promise that no agreement and full
/// agreement give.
constexpr float kPromiseOfNoAgreement = 0.2F;
constexpr float kPromiseOfAgreement = 0.8F;
/// A pose is fitted as a sharp one from this lock of the grid, and as a blurred one up to the next.
constexpr float kLeastSharpLock = 0.1F;
constexpr float kMostBlurredLock = 0.2F;

/// A finder of this quality belongs to a symbol. Its partners are sought on the levels where its module has
/// so many pixels.
constexpr float kQualityOfSureFinder = 0.88F;
constexpr float kLeastModuleOfPartner = 1.75F;
constexpr float kMostModuleOfPartner = 7;

constexpr float kMostOddityOfBlurred = 5;
constexpr float kShareOfRewardForFinding = 0.25F;

/// The finders in their order. Each may take a share of the work that is left, so that a texture which
/// misleads one does not starve the others and the fit.
struct Finder {
  void (*atEyes)(std::span<const Eye> eyes, Examiner& examiner);  ///< Null for those that look in outlines.
  float share;
};
constexpr std::array<Finder, 4> kFinders{
    {{findAztecAt, 0.7F}, {findQrCodesAt, 0.7F}, {findSmallQrCodesAt, 0.3F}, {nullptr, 0.7F}}};

constexpr float kShareWhenYielding = 0.2F;

constexpr float kWorkPerComparison = 0.004F;
/// For each module. The start of a fit cannot be broken off, so it is not begun if it would overdraw the work
/// by much. That keeps the largest symbols in video to the fast path.
constexpr float kWorkToStartSharp = 0.8F;
constexpr float kWorkToStartBlurred = 1.8F;
constexpr float kMostOverdraft = 2'500;

bool repeats(const Outline& outline, const Outline& earlier) {
  const float near = kSameOutline * lengthOf(outline.corners[1] - outline.corners[0]) / outline.turns.x;
  if (earlier.inverted != outline.inverted ||
      lengthOf(centreOf(outline.corners) - centreOf(earlier.corners)) > near ||
      outline.turns.x + outline.turns.y > kMoreTurns * (earlier.turns.x + earlier.turns.y)) {
    return false;
  }
  return std::all_of(outline.corners.begin(), outline.corners.end(), [&](Point corner) {
    return std::any_of(earlier.corners.begin(), earlier.corners.end(),
                       [&](Point other) { return lengthOf(corner - other) < near; });
  });
}

/// Begins the items from `first` on at another one in each turn.
template <typename Item>
void takeTurn(List<Item>& items, int first, int turn) {
  constexpr float kGoldenRatio = 0.618034F;
  const float share = kGoldenRatio * static_cast<float>(turn);
  const auto skipped =
      static_cast<int>((share - std::floor(share)) * static_cast<float>(items.size() - first));
  std::rotate(items.begin() + first, items.begin() + first + skipped, items.end());
}

}  // namespace

GridSearch::GridSearch(const Pyramid& pyramid, FormatSet formats, Work& work, float reward,
                       GridWorkshop& shop, GridInspector* inspector)
    : Examiner(pyramid, formats, work), reward_(reward), shop_(shop), inspector_(inspector) {
  shop.barcodes.clear();
  shop.eyes.clear();
  shop.blobs.clear();
  shop.outlines.clear();
}

void GridSearch::carryOver() {
  shop_.leads.forgetIdle();
  for (Lead& lead : shop_.leads.all()) {
    if (lead.model == nullptr) continue;
    if (work.exhausted() || !shop_.reader.carryOver(pyramid, *lead.pose.format, *lead.model, work)) {
      Leads::drop(lead);
      continue;
    }
    lead.moveTo(lead.model->sheet.corners());
    if (std::exchange(lead.isRead, false)) fitOneRound(lead);
  }
}

bool GridSearch::find(float share, int turn) {
  const float allowance = share * work.left();
  Work forFinding(allowance);
  for (int level = pyramid.levels() - 1; level >= 0 && !forFinding.exhausted(); --level) {
    const int coarser = shop_.blobs.size();
    if (!searchLevel(level, turn == 0, forFinding)) return false;
    takeTurn(shop_.blobs, coarser, turn);
  }
  work.spend(allowance - forFinding.left());

  takeTurn(shop_.eyes, 0, turn);
  // Most fine blobs are pieces of coarse ones, so they get a chance to go first only in every other turn.
  if (turn % 2 == 1) takeTurn(shop_.blobs, 0, turn);
  for (const Finder& finder : kFinders) {
    // In half of the turns of a crowded view, the eyes leave most of the work to the outlines.
    const bool yields = turn % 4 >= 2 && finder.atEyes != nullptr;
    const float kept = (1 - (yields ? kShareWhenYielding : finder.share)) * std::max(work.left(), 0.0F);
    work.spend(kept);
    if (finder.atEyes != nullptr) {
      finder.atEyes(shop_.eyes.view(), *this);
    } else {
      // A corner is the surer clue, and the cheaper.
      for (const bool corners : {true, false}) {
        for (const Blob& blob : shop_.blobs) {
          if (blob.isCorner == corners && !work.exhausted() && !isRead(centreOf(blob.corners))) examine(blob);
        }
      }
    }
    isCrowded_ = isCrowded_ || work.exhausted();
    work.grant(kept);
  }
  return true;
}

/// Adds the level's eyes and blobs. Returns false when out of memory.
bool GridSearch::searchLevel(int level, bool readsAtOnce, Work& forFinding) {
  if (!shop_.map.measure(pyramid, level, shop_.barcodes.view(), forFinding)) return false;
  if (shop_.map.isBlank()) return true;
  if (formats.has(Format::Aztec) &&
      !shop_.bullseyeFinder.find(shop_.map, pyramid, level, shop_.eyes, forFinding))
    return false;
  for (const Threshold threshold : {Threshold::Middle, Threshold::NearLight, Threshold::NearDark}) {
    const bool isMiddle = threshold == Threshold::Middle;
    const bool seeksEyes = isMiddle ? formats.intersects(kFormatsWithFinders) : lacksPartners(level);
    // A blurred symbol shows whole on a halving. A light one that fills the image shows only in a negative.
    const bool seeksBlobs =
        formats.intersects(kFormatsWithOutlines) &&
        (isMiddle || level > 0 || (threshold == Threshold::NearDark && shop_.map.isFilled()));
    if (seeksEyes || seeksBlobs) shop_.map.cut(threshold, forFinding);
    if (seeksEyes) seekEyes(level, readsAtOnce, forFinding);
    if (seeksBlobs)
      shop_.blobFinder.find(shop_.map, threshold, static_cast<float>(1 << level), shop_.blobs, forFinding);
  }
  return true;
}

/// What reads now spares the finer levels its modules, in which they would find many false eyes. It also pays
/// for the rest of a page that has more eyes than the work allowed for.
void GridSearch::seekEyes(int level, bool readsAtOnce, Work& forFinding) {
  for (bool goesOn = true; goesOn;) {
    const int known = shop_.eyes.size();
    const int read = shop_.barcodes.size();
    findEyes(shop_.map, pyramid, level, shop_.eyes, forFinding);
    if (readsAtOnce) findPlainQrCodesAt(shop_.eyes.view().subspan(known), *this);
    if (!forFinding.exhausted()) return;
    forFinding.grant(kShareOfRewardForFinding * reward_ * static_cast<float>(shop_.barcodes.size() - read));
    goesOn = !forFinding.exhausted();
  }
}

/// The other finders of a QR Code may be too light or too dark for the middle threshold: under glare, in a
/// shadow, or filled with a picture.
bool GridSearch::lacksPartners(int level) const {
  return formats.has(Format::QrCode) &&
         std::any_of(shop_.eyes.begin(), shop_.eyes.end(), [&](const Eye& eye) {
           const float module = eye.module() / static_cast<float>(1 << level);
           return eye.kind == EyeKind::Finder && eye.quality > kQualityOfSureFinder &&
                  module > kLeastModuleOfPartner && module < kMostModuleOfPartner && !isRead(eye.centre);
         });
}

void GridSearch::examine(const Blob& blob) {
  if (blob.isCorner) {
    findDataMatrixAt(blob, *this);
    return;
  }
  const std::optional<Outline> outline = outlineOf(pyramid, blob, work);
  if (!outline) return;
  work.spend(kWorkPerComparison * static_cast<float>(shop_.outlines.size()));
  if (std::any_of(shop_.outlines.begin(), shop_.outlines.end(),
                  [&](const Outline& earlier) { return repeats(*outline, earlier); }))
    return;
  shop_.outlines.push(*outline);
  const auto isReadAfter = [&](bool (*finder)(const Outline&, Examiner&)) {
    if (finder(*outline, *this)) return true;
    // Most of these read, which spares their other blobs.
    fitLeads(Leads::Choice::SureAndSmall);
    return isRead(centreOf(outline->corners));
  };
  // Sharp symbols of the formats with eyes have been found by those.
  if (outline->oddity < kMostOddityOfBlurred && (isReadAfter(findQrCodesIn) || isReadAfter(findAztecIn)))
    return;
  isReadAfter(findDataMatrixIn);
}

bool GridSearch::offer(const Pose& pose) {
  const Point start = pose.toImage.origin;
  const Point right = pose.toImage.right;
  const std::array mark{start.x, start.y, right.x, right.y, pose.promise};
  if (work.exhausted() || std::find(offered_.begin(), offered_.end(), mark) != offered_.end()) return false;
  offered_.push(mark);
  const GridAttempt attempt = shop_.reader.sample(pyramid, pose, work);
  if (attempt.read()) {
    report(*pose.format, attempt, nullptr);
    return true;
  }
  Pose lead = pose;
  lead.promise = std::max(pose.promise, kPromiseOfNoAgreement + kPromiseOfAgreement * attempt.agreement);
  if (inspector_ != nullptr && lead.promise > Leads::kPromiseOfSymbol) inspector_->note(attempt, -1);
  if (attempt.lock > kLeastSharpLock) shop_.leads.add(lead, attempt.bend);
  if (attempt.lock < kMostBlurredLock) shop_.leads.add(lead, -1);
  return false;
}

void GridSearch::fitLeads(Leads::Choice choice) {
  while (!work.exhausted()) {
    Lead* lead = shop_.leads.next(choice);
    if (lead == nullptr) return;
    const float toStart = static_cast<float>(lead->pose.shape.modules()) *
                          (lead->isSharp() ? kWorkToStartSharp : kWorkToStartBlurred);
    if (lead->isStarted || (toStart < work.left() + kMostOverdraft &&
                            shop_.reader.startFit(pyramid, lead->pose, lead->bend, *lead->model, work))) {
      lead->isStarted = true;
      fitOneRound(*lead);
    } else {
      Leads::drop(*lead);
    }
  }
}

void GridSearch::fitOneRound(Lead& lead) {
  const GridAttempt attempt = shop_.reader.fitOn(pyramid, *lead.pose.format, *lead.model, work);
  if (attempt.read()) {
    lead.isRead = true;
    lead.rounds = 0;
    report(*lead.pose.format, attempt, &lead);
    return;
  }
  if (inspector_ != nullptr && lead.pose.promise > Leads::kPromiseOfSymbol) inspector_->note(attempt, -1);
  // A fit that decoded and was refused has been drawn towards the wrong symbol.
  if (attempt.method == Method::None || attempt.failure == Failure::TooLittleEvidence) {
    Leads::drop(lead);
  } else {
    shop_.leads.judge(lead);
  }
}

void GridSearch::report(const GridFormat& format, const GridAttempt& attempt, const Lead* lead) {
  const Barcode barcode = shop_.reader.barcode(format, attempt);
  shop_.leads.dropWithin(barcode.corners, lead);
  for (const Barcode& known : shop_.barcodes.view()) {
    if (saySame(known, barcode) && contains(known.corners, centreOf(barcode.corners))) return;
  }
  if (!shop_.barcodes.push(barcode)) return;
  if (inspector_ != nullptr) inspector_->note(attempt, shop_.barcodes.size() - 1);
  work.grant(reward_);
}

bool GridSearch::isRead(Point point) const {
  const std::span<const Barcode> barcodes = shop_.barcodes.view();
  return std::any_of(barcodes.begin(), barcodes.end(),
                     [point](const Barcode& barcode) { return contains(barcode.corners, point); });
}

}  // namespace guardbar
