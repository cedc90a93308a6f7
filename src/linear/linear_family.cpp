#include "linear/linear_family.hpp"

#include <new>

#include "linear/search/inspector.hpp"
#include "linear/search/still_search.hpp"
#include "linear/track/tracker.hpp"

namespace guardbar {
namespace {

class LinearFamily final : public Family {
 public:
  explicit LinearFamily(const Options& options) : searcher_(options) {}

  Findings readStill(const Pyramid& pyramid, Work& work, Inspection* inspection) override {
    if (!searcher_.start(pyramid, Source::Still)) return {Status::OutOfMemory};
    return {Status::Ok, inspection != nullptr ? inspectRun(stills_, work, *inspection) : stills_.run(work)};
  }

  Findings readFrame(const Pyramid& pyramid, double timeMs, Work& work) override {
    if (!searcher_.start(pyramid, Source::Video)) return {Status::OutOfMemory};
    return tracker_.push(timeMs, work);
  }

 private:
  Searcher searcher_;
  StillSearch stills_{searcher_};
  Tracker tracker_{searcher_};
};

}  // namespace

std::unique_ptr<Family> makeLinearFamily(const Options& options) {
  return std::unique_ptr<Family>(new (std::nothrow) LinearFamily(options));
}

}  // namespace guardbar
