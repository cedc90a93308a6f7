#include <new>

#include "guardbar/guardbar.hpp"
#include "scan/advisor.hpp"
#include "scan/families.hpp"
#include "scan/presentations.hpp"

namespace guardbar {

struct Stream::State {
  State(const Options& options, double repeatAfterMs) : families(options), presentations(repeatAfterMs) {}

  Result push(GrayView frame, double timeMs) {
    const Families::Harvest harvest = families.readFrame(frame, timeMs);
    if (harvest.status != Status::Ok) return {harvest.status, {}};
    presentations.beginFrame(timeMs);
    inView = false;
    Hint diagnosis = Hint::None;
    for (int family = 0; family < Families::kCount; ++family) {
      const Findings& findings = harvest.ofFamily[family];
      if (!presentations.note(family, findings.codes, findings.sightings)) return {Status::OutOfMemory, {}};
      inView = inView || findings.inView;
      // A later family knows its codes by their finders, which is surer than knowing stripes for bars.
      if (findings.diagnosis != Hint::None) diagnosis = findings.diagnosis;
    }
    if (presentations.visible().empty()) {
      advisor.note(diagnosis, timeMs);
    } else {
      inView = true;
      advisor.clear();
    }
    return {Status::Ok, presentations.confirmed()};
  }

  Families families;
  Presentations presentations;
  Advisor advisor;
  bool inView = false;
};

Stream::Stream(const Options& options, double repeatAfterMs)
    : state_(new (std::nothrow) State(options, repeatAfterMs)) {}
Stream::Stream(Stream&&) noexcept = default;
Stream& Stream::operator=(Stream&&) noexcept = default;
Stream::~Stream() = default;

Result Stream::push(GrayView frame, double timeMs) {
  return state_ ? state_->push(frame, timeMs) : Result{Status::OutOfMemory, {}};
}

std::span<const Barcode> Stream::visible() const {
  return state_ ? state_->presentations.visible() : std::span<const Barcode>{};
}
bool Stream::barsInView() const { return state_ && state_->inView; }
Hint Stream::hint() const { return state_ ? state_->advisor.hint() : Hint::None; }

}  // namespace guardbar
