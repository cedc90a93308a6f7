#include "synthesis/clip.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "guardbar/guardbar.hpp"

namespace synthesis {
namespace {

using namespace guardbar;

constexpr float kMostDegrees = 25;
/// A profile's noise is what is left after averaging along the bars.
constexpr float kPixelNoiseFactor = 3;
/// The hand's tremor from frame to frame, as deviations: in modules, in degrees, and as shares.
constexpr float kShift = 0.5F;
constexpr float kTurn = 0.7F;
constexpr float kZoom = 0.01F;
constexpr float kRefocus = 0.08F;

void note(Viewing& viewing, const Trial& trial, const Result& result, int frame) {
  for (const Barcode& barcode : result.barcodes) {
    const std::string addOn(barcode.addOn.view());
    const bool right = trial.mayRead && barcode.format == trial.symbol.format &&
                       barcode.text.view() == trial.symbol.text &&
                       (addOn.empty() || addOn == trial.symbol.addOn);
    if (viewing.outcome != Outcome::Wrong) viewing.outcome = right ? Outcome::Read : Outcome::Wrong;
    viewing.reported += " " + std::string(barcode.symbologyIdentifier.view()) + " \"" +
                        std::string(barcode.text.view()) + (addOn.empty() ? "" : " " + addOn) +
                        "\" in frame " + std::to_string(frame);
  }
}

}  // namespace

Clip::Clip(Trial trial) : trial_(std::move(trial)), random_(~trial_.seed), upsideDown_(random_.chance(0.5F)) {
  const Exposure& exposure = trial_.exposure;
  pose_ = {.pixelsPerModule = exposure.pixelsPerModule,
           .degrees = random_.real(-kMostDegrees, kMostDegrees),
           .perspective = exposure.perspective,
           .height = random_.real(20, 60),
           .inkSpread = exposure.inkSpread,
           .blur = exposure.blur};
}

Image Clip::nextFrame() {
  const Exposure& exposure = trial_.exposure;
  const float modules = trial_.symbol.modules();
  const float radians = pose_.degrees * std::numbers::pi_v<float> / 180;
  const float scale = exposure.pixelsPerModule * std::cos(radians);
  const float height = trial_.symbol.heightAt(pose_.height) + 16 + modules * std::abs(std::sin(radians));
  Image image(static_cast<int>((exposure.to - exposure.from) * scale),
              static_cast<int>(height * exposure.pixelsPerModule));

  Pose pose = pose_;
  pose.degrees += kTurn * random_.normal();
  pose.pixelsPerModule *= 1 + kZoom * random_.normal();
  pose.blur.sigma *= 1 + kRefocus * random_.normal();
  const float x = (modules / 2 - exposure.from + kShift * random_.normal()) * scale;
  image.draw(trial_.symbol, pose, {x, image.centre().y + kShift * random_.normal() * scale});

  if (exposure.coveredFrom < exposure.to) {
    const float gray = Image::kPaper * std::pow(exposure.coverLight, 1 / exposure.gamma);
    image.fill(static_cast<int>((exposure.coveredFrom - exposure.from) * scale), 0, image.width(),
               image.height(), static_cast<std::uint8_t>(gray));
  }
  if (upsideDown_) image.turnUpsideDown();
  image.scaleBrightness(exposure.paperGray / Image::kPaper);
  image.addNoise(kPixelNoiseFactor * exposure.noise, random_);
  return image;
}

Viewing viewStill(const Trial& trial) {
  Viewing viewing;
  Decoder decoder(trial.options);
  note(viewing, trial, decoder.decode(Clip(trial).nextFrame().view()), 0);
  return viewing;
}

Viewing viewClip(const Trial& trial) {
  Viewing viewing;
  Clip clip(trial);
  Stream stream(trial.options);
  for (int frame = 0; frame < Clip::kFrames; ++frame) {
    note(viewing, trial, stream.push(clip.nextFrame().view(), frame * Clip::kFrameMs), frame);
  }
  return viewing;
}

std::string describe(const Trial& trial, const Viewing& viewing) {
  return describe(trial) + " ->" + (viewing.reported.empty() ? " nothing" : viewing.reported);
}

}  // namespace synthesis
