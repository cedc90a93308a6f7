#include "grid/search/grid_sweep.hpp"

#include <algorithm>

#include "grid/qr/qr_finder.hpp"

namespace guardbar {
namespace {

constexpr FormatSet kFormatsWithFinders{Format::QrCode, Format::MicroQrCode, Format::RmQrCode};
constexpr FormatSet kFormatsWithOutlines =
    kFormatsWithFinders | FormatSet{Format::DataMatrix, Format::Aztec, Format::MaxiCode};

/// A finder of this quality belongs to a symbol. Its partners are sought on the levels where its module has
/// so many pixels.
constexpr float kQualityOfSureFinder = 0.88F;
constexpr float kLeastModuleOfPartner = 1.75F;
constexpr float kMostModuleOfPartner = 7;

/// All three may be pale by design. Where so little of a level is busy, they are sought anyway.
constexpr int kFewChunks = 80;

enum class Sought : std::uint8_t { Bullseyes, Eyes, Blobs };
struct Pass {
  Sought sought;
  Threshold threshold;
};
/// Those of each level.
constexpr std::array<Pass, 7> kPasses{{{Sought::Bullseyes, Threshold::Middle},
                                       {Sought::Eyes, Threshold::Middle},
                                       {Sought::Blobs, Threshold::Middle},
                                       {Sought::Eyes, Threshold::NearLight},
                                       {Sought::Blobs, Threshold::NearLight},
                                       {Sought::Eyes, Threshold::NearDark},
                                       {Sought::Blobs, Threshold::NearDark}}};

}  // namespace

void GridSweep::begin(const Pyramid& pyramid) {
  eyes.clear();
  blobs.clear();
  level_ = pyramid.levels() - 1;
  pass_ = 0;
  rows_ = {};
}

void GridSweep::advance(Board& board, Examiner& examiner) {
  Work& work = examiner.work;
  while (!isFinished() && !work.exhausted()) {
    if (!rows_.isFinished() || beginPass(board, examiner)) {
      const auto [sought, threshold] = kPasses[pass_];
      if (sought == Sought::Bullseyes)
        bullseyeFinder_.find(map_, rows_, examiner.pyramid, level_, examiner.formats, eyes, work);
      if (sought == Sought::Eyes) seekEyes(examiner);
      if (sought == Sought::Blobs)
        blobFinder_.find(map_, rows_, threshold, static_cast<float>(1 << level_), blobs, work);
    }
    if (!rows_.isFinished()) return;
    pass_ = (pass_ + 1) % static_cast<int>(kPasses.size());
    if (pass_ == 0) --level_;
  }
}

bool GridSweep::beginPass(Board& board, Examiner& examiner) {
  if (board.isGlance && (kPasses[pass_].threshold != Threshold::Middle ||
                         (level_ == 0 && kPasses[pass_].sought == Sought::Blobs)))
    return false;
  if (pass_ == 0) {
    map_.measure(board.survey, level_, board.codes, examiner.work);
    cut_.reset();
  }
  if (map_.isBlank()) return false;
  const auto [sought, threshold] = kPasses[pass_];
  const FormatSet formats = examiner.formats;
  const bool isMiddle = threshold == Threshold::Middle;
  if (sought == Sought::Bullseyes) {
    if (!formats.intersects({Format::Aztec, Format::MaxiCode})) return false;
  } else {
    // A blurred symbol shows whole on a halving. A light one that fills the image shows only in a negative.
    const bool hasBlobs = isMiddle || level_ > 0 || (threshold == Threshold::NearDark && map_.isFilled());
    const bool isDue =
        sought == Sought::Blobs ? formats.intersects(kFormatsWithOutlines) && hasBlobs
        : isMiddle              ? formats.intersects(kFormatsWithFinders)
                   : (map_.chunks() <= kFewChunks && formats.has(Format::QrCode)) || lacksPartners(examiner);
    if (!isDue) return false;
    if (cut_ != threshold) map_.cut(threshold, examiner.work);
    cut_ = threshold;
  }
  rows_ = {map_.height(), board.firstOf(map_.height() / BlockLight::kSide) * BlockLight::kSide};
  recentEyes_ = eyes.size();
  return true;
}

/// A plain QR Code is read at once. That spares the finer levels its modules, in which they would find many
/// false eyes, and keeps the list short however many codes a page has.
void GridSweep::seekEyes(Examiner& examiner) {
  const int known = eyes.size();
  {
    Loan forEyes(examiner.work, examiner.work.left() / 2);
    findEyes(map_, rows_, examiner.pyramid, level_, eyes, forEyes);
  }
  const std::span<const Eye> recent = eyes.view().subspan(recentEyes_);
  for (const Eye& eye : recent) findQrCodeAt(eye, recent, QrGroup::Plain, examiner);
  const auto isRead = [&examiner](const Eye& eye) { return examiner.isRead(eye.centre); };
  recentEyes_ = known - static_cast<int>(std::count_if(eyes.begin(), eyes.begin() + known, isRead));
  examiner.work.require(
      eyes.resize(static_cast<int>(std::remove_if(eyes.begin(), eyes.end(), isRead) - eyes.begin())));
}

/// The other finders of a QR Code may be too light or too dark for the middle threshold: under glare, in a
/// shadow, or filled with a picture.
bool GridSweep::lacksPartners(const Examiner& examiner) const {
  return examiner.formats.has(Format::QrCode) && std::any_of(eyes.begin(), eyes.end(), [&](const Eye& eye) {
           const float module = eye.module() / static_cast<float>(1 << level_);
           return eye.kind == EyeKind::Finder && eye.quality > kQualityOfSureFinder &&
                  module > kLeastModuleOfPartner && module < kMostModuleOfPartner;
         });
}

}  // namespace guardbar
