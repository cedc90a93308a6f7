#include <algorithm>
#include <new>

#include "guardbar/guardbar.hpp"
#include "scan/advisor.hpp"
#include "scan/families.hpp"
#include "scan/presentations.hpp"

namespace guardbar {
namespace {

/// A sighting of bars has no height. This share of its length stands for it.
constexpr float kHeightOfSighting = 0.2F;

Quad outlineOf(const Sighting& sighting) {
  const Point along = sighting.along * 0.5F;
  const Point down = turned(along) * (sighting.isSquare ? 1 : kHeightOfSighting);
  const Point centre = sighting.centre;
  return {centre - along - down, centre + along - down, centre + along + down, centre - along + down};
}

}  // namespace

struct Stream::State {
  State(const Options& options, const StreamOptions& streamOptions)
      : families(options),
        presentations(streamOptions.repeatAfterMs, streamOptions.countCopies),
        aim(streamOptions.pick),
        region(options.region) {}

  /// Notes the part of a family's findings that lies in the region. Returns false when out of memory.
  bool note(int family, const Findings& findings, const PixelRegion& pixels) {
    codes.clear();
    sightings.clear();
    for (const Barcode& code : findings.codes) {
      if (pixels.holds(centreOf(code.corners)) && !codes.push(code)) return false;
    }
    for (const Sighting& sighting : findings.sightings) {
      if (pixels.holds(sighting.centre) && !sightings.push(sighting)) return false;
    }
    return presentations.note(family, codes.view(), sightings.view());
  }

  /// Lists the codes in view for the aim, with each family's strongest sighting of one that has not read.
  bool listInView(const Families::Harvest& harvest) {
    forAim.clear();
    if (!presentations.listInView(forAim)) return false;
    for (const Findings& findings : harvest.ofFamily) {
      if (!findings.inView || findings.sightings.empty()) continue;
      const Quad outline = outlineOf(findings.sightings[0]);
      const auto overlaps = [&outline](const CodeInView& code) {
        return contains(code.corners, centreOf(outline)) || contains(outline, centreOf(code.corners));
      };
      if (std::none_of(forAim.begin(), forAim.end(), overlaps) && !forAim.push({0, outline})) return false;
    }
    return true;
  }

  Result push(GrayView frame, double timeMs) {
    const Families::Harvest harvest = families.readFrame(frame, timeMs);
    if (harvest.status != Status::Ok) return {harvest.status, {}};
    presentations.beginFrame(timeMs);
    const PixelRegion pixels(region, frame.width, frame.height);
    inView = false;
    Hint diagnosis = Hint::None;
    for (int family = 0; family < Families::kCount; ++family) {
      const Findings& findings = harvest.ofFamily[family];
      if (!note(family, findings, pixels)) return {Status::OutOfMemory, {}};
      inView = inView || findings.inView;
      // A later family knows its codes by their finders, which is surer than knowing stripes for bars.
      if (findings.diagnosis != Hint::None) diagnosis = findings.diagnosis;
    }
    if (!listInView(harvest)) return {Status::OutOfMemory, {}};
    aim.update(timeMs, pixels, forAim.view());
    if (!presentations.fire(aim)) return {Status::OutOfMemory, {}};
    if (aim.aimed() != nullptr && aim.aimed()->holdsBack) {
      // The user must learn why nothing happens, even where no cause is known.
      advisor.note(diagnosis == Hint::None ? Hint::HoldStill : diagnosis, timeMs);
      inView = true;
    } else if (presentations.visible().empty()) {
      advisor.note(diagnosis, timeMs);
    } else {
      inView = true;
      advisor.clear();
    }
    return {Status::Ok, presentations.confirmed()};
  }

  Families families;
  Presentations presentations;
  Aim aim;
  ScanRegion region;
  List<Barcode> codes;
  List<Sighting> sightings;
  List<CodeInView> forAim;
  Advisor advisor;
  bool inView = false;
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
  if (state_) state_->region = region;
}

const AimedCode* Stream::aim() const { return state_ ? state_->aim.aimed() : nullptr; }
std::span<const Barcode> Stream::visible() const {
  return state_ ? state_->presentations.visible() : std::span<const Barcode>{};
}
bool Stream::barsInView() const { return state_ && state_->inView; }
Hint Stream::hint() const { return state_ ? state_->advisor.hint() : Hint::None; }

}  // namespace guardbar
