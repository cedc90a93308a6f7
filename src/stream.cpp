#include <new>

#include "guardbar.hpp"
#include "track/tracker.hpp"

namespace guardbar {

struct Stream::State : Tracker {
  using Tracker::Tracker;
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
  return state_ ? state_->visible() : std::span<const Barcode>{};
}
bool Stream::barsInView() const { return state_ && state_->barsInView(); }
Hint Stream::hint() const { return state_ ? state_->hint() : Hint::None; }

}  // namespace guardbar
