#include "stacked/pdf417_family.hpp"

#include <algorithm>
#include <new>

#include "stacked/inspector.hpp"
#include "stacked/watcher.hpp"

namespace guardbar {
namespace {

using namespace pdf417;

/// Pixels. A smaller image is cheap to scan at full size, and its modules may be one pixel wide.
constexpr int kSmallImage = 300'000;
/// The widest frames of 16 : 9 and of 4 : 3 that webcams give.
constexpr int kWidestVideo = 1'920;
constexpr int kWidestOldVideo = 1'280;
/// Scan lines lie a pixel apart for each so many pixels of their level, within these limits. Closer lines
/// find lower symbols, and cost more.
constexpr int kPixelsPerSpacing = 6'000;
constexpr int kClosestLines = 3;
constexpr int kQuickSpacing = 14;
constexpr int kThoroughSpacing = 8;
/// The first halving shows the guards of all symbols with more than 1.3 pixels a module.
constexpr int kFullSizeSpacing = 16;
/// Pixels by which the lines move from frame to frame, so that a low symbol cannot stay between them.
constexpr int kLineShift = 5;
constexpr int kTurns = 1'680;  ///< After this many frames they start again.
/// See `Effort`. One false guard takes about 700 units.
constexpr float kPatience = 1'200;
constexpr float kPatiencePerPixel = 0.0004F;
constexpr float kPatienceAfterFailure = 12'000;
constexpr float kWorkPerCode = 12'000;
/// A large, crumpled symbol takes several attempts of up to 20,000 units.
constexpr float kWorkForSymbol = 50'000;
/// Milliseconds in which earlier frames lose half their say.
constexpr double kHalfLifeMs = 400;

int pixelsOf(GrayView image) { return image.width * image.height; }

/// Sites decode every frame of a video as a still. So an image of such a shape gets a thorough search only
/// once it has shown something of a symbol that does not read.
bool isLikeVideo(GrayView image) {
  const auto [low, wide] = std::minmax(image.width, image.height);
  return (9 * wide == 16 * low && wide <= kWidestVideo) || (3 * wide == 4 * low && wide <= kWidestOldVideo);
}

class Pdf417Family final : public Family {
 public:
  Findings readStill(const Pyramid& pyramid, Taken taken, Work& work, Inspection* inspection) override {
    Inspector inspector(inspection);
    const bool mayBeVideo = isLikeVideo(pyramid.level(0));
    Effort effort{.reward = kWorkPerCode,
                  .advance = mayBeVideo ? 0 : kWorkForSymbol,
                  .observer = inspection != nullptr ? &inspector : nullptr};
    search_.start(0);
    if (!scan(pyramid, taken, !mayBeVideo, work) || !search_.run(pyramid, seeds_.view(), effort, work))
      return {Status::OutOfMemory};
    const bool hasPromise = search_.hasFailed() || (search_.codes().empty() && !search_.guards().empty());
    if (mayBeVideo && !hasPromise) return {Status::Ok, search_.codes()};

    effort.patience = (search_.hasFailed() ? kPatienceAfterFailure : kPatience) +
                      kPatiencePerPixel * static_cast<float>(pixelsOf(pyramid.level(0)));
    if ((mayBeVideo && !scan(pyramid, taken, true, work)) ||
        !search_.run(pyramid, seeds_.view(), effort, work))
      return {Status::OutOfMemory};
    return {Status::Ok, search_.codes()};
  }

  Findings readFrame(const Pyramid& pyramid, Taken taken, double timeMs, Work& work) override {
    const double elapsedMs = std::abs(timeMs - lastMs_);
    lastMs_ = timeMs;
    turn_ = (turn_ + 1) % kTurns;
    search_.start(std::exp2(static_cast<float>(-elapsedMs / kHalfLifeMs)));
    watcher_.beginFrame(elapsedMs);
    if (!scan(pyramid, taken, false, work)) return {Status::OutOfMemory};
    // The sides take turns to go first, since the work may run out halfway across a large symbol.
    const Side first = turn_ % 2 == 0 ? Side::Start : Side::Stop;
    const auto later =
        static_cast<std::size_t>(std::partition(seeds_.begin(), seeds_.end(),
                                                [first](const Seed& seed) { return seed.side == first; }) -
                                 seeds_.begin());
    for (const auto seeds : {seeds_.view().first(later), seeds_.view().subspan(later)}) {
      if (!search_.run(pyramid, seeds, {.observer = &watcher_}, work)) return {Status::OutOfMemory};
    }
    Findings findings = watcher_.endFrame(search_.guards());
    findings.codes = search_.codes();
    return findings;
  }

 private:
  /// Fills `seeds_`. Returns false when out of memory.
  bool scan(const Pyramid& pyramid, Taken taken, bool isThorough, Work& work) {
    seeds_.clear();
    Work scanning(0);
    const int finest = isThorough || pixelsOf(pyramid.level(0)) < kSmallImage ? 0 : 1;
    for (int level = pyramid.levels() - 1; level >= finest; --level) {
      const int widest = level == 0 ? kFullSizeSpacing : isThorough ? kThoroughSpacing : kQuickSpacing;
      const int closest = isThorough ? kClosestLines : 2 * kClosestLines;
      const int spacing = std::clamp(pixelsOf(pyramid.level(level)) / kPixelsPerSpacing, closest, widest);
      const ScanLines lines{level, spacing, spacing / 2 + kLineShift * turn_, isThorough};
      if (!finder_.scan(pyramid, lines, seeds_, scanning)) return false;
    }
    for (int i = seeds_.size() - 1; i >= 0; --i) {
      if (taken.holds((seeds_[i].left + seeds_[i].right) * 0.5F)) seeds_.erase(i);
    }
    // The scan's cost grows with the image, and must leave some work for what it has found.
    work.spend(std::min(-scanning.left(), work.left() / 2));
    return true;
  }

  SeedFinder finder_;
  List<Seed> seeds_;
  Search search_;
  Watcher watcher_;
  double lastMs_ = 0;
  int turn_ = 0;
};

}  // namespace

std::unique_ptr<Family> makePdf417Family(const Options& /*options*/) {
  return std::unique_ptr<Family>(new (std::nothrow) Pdf417Family);
}

}  // namespace guardbar
