#include "linear/linear_family.hpp"

#include <new>

#include "linear/search/dither.hpp"
#include "linear/search/inspector.hpp"
#include "linear/search/still_search.hpp"
#include "linear/track/tracker.hpp"

namespace guardbar {
namespace {

class LinearFamily final : public Family {
 public:
  explicit LinearFamily(const Options& options) : searcher_(options) {}

  /// Smoothing a dithered image loses its finest bars, so it is searched both ways, with an allowance each.
  Findings readStill(const Pyramid& pyramid, Taken taken, Work& work, Inspection* inspection) override {
    Work whenSmoothed = work;
    if (!finds_.clear() || !search(pyramid, taken, work, inspection)) return {Status::OutOfMemory};
    if (isDithered(pyramid.level(0)) &&
        !(smoothed_.build(pyramid.level(0)) &&
          search(smoothed_.pyramid(), taken, whenSmoothed, finds_.empty() ? inspection : nullptr))) {
      return {Status::OutOfMemory};
    }
    return {Status::Ok, finds_.codes()};
  }

  /// Dithered frames are smoothed in turn.
  Findings readFrame(const Pyramid& pyramid, Taken taken, double timeMs, Work& work) override {
    smoothsFrame_ = !smoothsFrame_ && isDithered(pyramid.level(0));
    if ((smoothsFrame_ && !smoothed_.build(pyramid.level(0))) ||
        !searcher_.start(smoothsFrame_ ? smoothed_.pyramid() : pyramid, Source::Video)) {
      return {Status::OutOfMemory};
    }
    searcher_.leaveOut(taken);
    return tracker_.push(timeMs, work);
  }

 private:
  /// Returns false when out of memory.
  bool search(const Pyramid& pyramid, Taken taken, Work& work, Inspection* inspection) {
    if (!searcher_.start(pyramid, Source::Still)) return false;
    searcher_.leaveOut(taken);
    if (inspection != nullptr) {
      inspectRun(stills_, work, *inspection);
    } else {
      stills_.run(work);
    }
    return !finds_.overflowed();
  }

  Searcher searcher_;
  Finds finds_;
  StillSearch stills_{searcher_, finds_};
  Tracker tracker_{searcher_, finds_};
  Smoothed smoothed_;
  bool smoothsFrame_ = false;
};

}  // namespace

std::unique_ptr<Family> makeLinearFamily(const Options& options) {
  return std::unique_ptr<Family>(new (std::nothrow) LinearFamily(options));
}

}  // namespace guardbar
