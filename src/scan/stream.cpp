#include <algorithm>
#include <new>

#include "guardbar/guardbar.hpp"
#include "scan/aim.hpp"
#include "scan/watch.hpp"
#include "track/advisor.hpp"
#include "track/diagnosis.hpp"

namespace guardbar {
namespace {

/// Less certain stripes get a hint, but do not keep a code that has read from being picked.
constexpr float kCertaintyToAimAt = 0.3F;

}  // namespace

/// Turns the tracks into what the caller sees.
struct Stream::State {
  State(const Options& options, const StreamOptions& streamOptions)
      : watch(options, streamOptions), aim(streamOptions.pick) {}

  Result push(GrayView frame, double timeMs) {
    // A clock may start again, as that of a looping video does.
    const auto elapsedMs = static_cast<float>(std::max(timeMs - lastMs, 0.0));
    if (const Status status = watch.read(frame, elapsedMs); status != Status::Ok) return {status, {}};
    lastMs = timeMs;
    const PixelRegion pixels(watch.region, frame.width, frame.height);
    if (!listInView(pixels)) return {Status::OutOfMemory, {}};
    aim.update(timeMs, pixels, forAim.view());
    if (!fire()) return {Status::OutOfMemory, {}};
    advise(timeMs);
    return {Status::Ok, fired.view()};
  }

  /// Fills `visible`, `forAim` and `hardest`. Returns false when out of memory.
  bool listInView(const PixelRegion& pixels) {
    visible.clear();
    forAim.clear();
    hardest = nullptr;
    const std::span<const Track> tracks = watch.tracks.all();
    for (int i = 0; i < static_cast<int>(tracks.size()); ++i) {
      const Track& track = tracks[i];
      if (!track.isHeld() || !pixels.holds(track.centre())) continue;
      const bool isCounted = track.hasRead && track.readsToCount == 0;
      if (!track.hasRead && track.certainty > (hardest != nullptr ? hardest->certainty : 0)) hardest = &track;
      if ((track.hasRead || track.certainty >= kCertaintyToAimAt) &&
          !forAim.push({track.id, track.corners, isCounted, track.hasFired}))
        return false;
      const auto isListed = [&track](const Barcode& code) { return code.id == track.id; };
      if (!isCounted || (track.isTwin && std::any_of(visible.begin(), visible.end(), isListed))) continue;
      // One that is half out of the frame is still followed, and its presentation goes on.
      if (Box{{}, pixels.frame}.holds(track.centre()) && !visible.push(watch.tracks.barcodeOf(i)))
        return false;
    }
    return true;
  }

  /// Reports the visible codes that have not been yet, if the aim lets them. False when out of memory.
  bool fire() {
    fired.clear();
    for (const CodeInView& code : forAim) {
      if (!code.hasRead || code.hasFired || !aim.mayFire(code.id)) continue;
      const auto isIt = [&code](const Barcode& barcode) { return barcode.id == code.id; };
      const Barcode* barcode = std::find_if(visible.begin(), visible.end(), isIt);
      if (barcode == visible.end() || std::any_of(fired.begin(), fired.end(), isIt)) continue;
      watch.tracks.fire(code.id);
      if (!fired.push(*barcode)) return false;
    }
    return true;
  }

  void advise(double timeMs) {
    const bool holdsBack = aim.aimed() != nullptr && aim.aimed()->holdsBack;
    if (!holdsBack && !visible.empty()) {
      advisor.clear();
      return;
    }
    const Hint diagnosis = hardest != nullptr ? diagnose(watch.pyramid(), *hardest) : Hint::None;
    // The user must learn why nothing happens, even where no cause is known.
    advisor.note(holdsBack && diagnosis == Hint::None ? Hint::HoldStill : diagnosis, timeMs);
  }

  Watch watch;
  Aim aim;
  Advisor advisor;
  double lastMs = 0;
  List<Barcode> fired;
  List<Barcode> visible;
  List<CodeInView> forAim;
  const Track* hardest = nullptr;  ///< Of those in view that have not read, the most like a code.
};

Stream::Stream(const Options& options, double repeatAfterMs)
    : Stream(options, StreamOptions{repeatAfterMs}) {}
Stream::Stream(const Options& options, const StreamOptions& streamOptions)
    : state_(new (std::nothrow) State(options, streamOptions)) {}
Stream::Stream(Stream&&) noexcept = default;
Stream& Stream::operator=(Stream&&) noexcept = default;
Stream::~Stream() = default;

Result Stream::push(GrayView frame, double timeMs) {
  return state_ ? state_->push(frame, timeMs) : Result{Status::OutOfMemory, {}};
}

void Stream::setRegion(const ScanRegion& region) {
  if (state_) state_->watch.region = region;
}

const AimedCode* Stream::aim() const { return state_ ? state_->aim.aimed() : nullptr; }
std::span<const Barcode> Stream::visible() const {
  return state_ ? state_->visible.view() : std::span<const Barcode>{};
}
bool Stream::barsInView() const { return state_ && (state_->hardest != nullptr || !state_->visible.empty()); }
Hint Stream::hint() const { return state_ ? state_->advisor.hint() : Hint::None; }

}  // namespace guardbar
