#include "synthesis/matrix_clip.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numbers>
#include <sstream>

#include "guardbar/guardbar.hpp"
#include "image/geometry.hpp"

namespace synthesis {
namespace {

using guardbar::Point;

constexpr double kFrameMs = 1000.0 / 30;

// From frame to frame, as standard deviations.
constexpr float kShift = 0.5F;  ///< Modules.
constexpr float kTurn = 0.4F;   ///< Degrees.
constexpr float kZoom = 0.005F;
constexpr float kRefocus = 0.05F;

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return '"' + text + '"';
}

std::string describe(const MatrixTrial& trial) {
  std::ostringstream line;
  line << std::fixed << std::setprecision(2) << trial.caseName() << ' ' << trial.formatName() << ' '
       << trial.symbol.shape.width << 'x' << trial.symbol.shape.height << ", blur " << trial.blur
       << (trial.camera.isDisc ? " disc, " : ", ") << trial.stance.pixelsPerModule << " px, noise "
       << trial.camera.noise << ", curl " << trial.stance.curl;
  if (trial.isAmongText) line << ", " << trial.quietZone << " from text";
  if (trial.stance.mirrored) line << ", mirrored";
  if (trial.camera.ink > trial.camera.paper) line << ", inverted";
  for (const std::string& text : trial.texts) line << ' ' << printable(text);
  return line.str();
}

void note(MatrixViewing& viewing, const MatrixTrial& trial, const guardbar::Result& result) {
  for (const guardbar::Barcode& barcode : result.barcodes) {
    const std::string text = barcode.bytes.empty() ? std::string(barcode.text.view())
                                                   : std::string(barcode.bytes.begin(), barcode.bytes.end());
    // The linear part of a composite symbol is right alone too, but is not all that there is to read.
    const bool isLinearPart = !trial.linearText.empty();
    const std::string sought = isLinearPart ? std::string(barcode.composite) : text;
    const bool isListed = std::find(trial.texts.begin(), trial.texts.end(), sought) != trial.texts.end();
    const bool isRight = barcode.format == trial.symbol.shape.format &&
                         (isLinearPart ? text == trial.linearText && (isListed || sought.empty()) : isListed);
    viewing.outcome = std::max(viewing.outcome, !isRight   ? Outcome::Wrong
                                                : isListed ? Outcome::Read
                                                           : Outcome::Nothing);
    viewing.description += " -> " + std::string(barcode.symbologyIdentifier.view()) + ' ' + printable(text);
    if (isLinearPart) viewing.description += ' ' + printable(sought);
  }
}

}  // namespace

Photo frameOf(const MatrixTrial& trial, int frame) {
  // The surroundings are the same in every frame.
  Random place(~trial.seed);
  Random hand(place.next() + frame);
  const float module = trial.stance.pixelsPerModule;
  const Point size = printedSize(trial.symbol) * module;
  const float radians = trial.stance.degrees * std::numbers::pi_v<float> / 180;
  const Point along{std::abs(std::cos(radians)), std::abs(std::sin(radians))};
  const Point extent{dot(size, along), dot(size, {along.y, along.x})};
  const float surround = module * (trial.kind == MatrixCase::Text ? 60 : 20);
  Scene scene(static_cast<int>(1.2F * extent.x + surround), static_cast<int>(1.2F * extent.y + surround));
  if (trial.isAmongText) scene.write(place, module * place.real(0.5F, 1.5F), trial.stance.degrees);

  Stance stance = trial.stance;
  stance.degrees += kTurn * hand.normal();
  stance.pixelsPerModule *= 1 + kZoom * hand.normal();
  Point centre = scene.centre() + Point{hand.normal(), hand.normal()} * (kShift * module);
  const bool isCovered = trial.kind == MatrixCase::Piece && place.chance(0.6F);
  const Point outward = place.pick(std::array<Point, 4>{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}});
  const Point toCut = outward * (std::abs(dot(extent, outward)) * place.real(-0.1F, 0.4F));
  if (trial.kind == MatrixCase::Piece && !isCovered)
    centre = centre + outward * std::abs(dot(scene.centre(), outward)) - toCut;
  if (trial.kind != MatrixCase::Text) {
    scene.draw(2 * frame < kMatrixClipFrames ? trial.symbol : trial.successor, stance, centre,
               trial.quietZone);
  }
  if (isCovered) scene.cover(centre + toCut, outward, place.pick(std::array{0.0F, 0.5F, 1.0F}));

  Camera camera = trial.camera;
  camera.blur *= 1 + kRefocus * hand.normal();
  return scene.photograph(camera, hand);
}

MatrixViewing view(const MatrixTrial& trial, bool asClip) {
  MatrixViewing viewing{Outcome::Nothing, describe(trial)};
  if (asClip) {
    guardbar::Stream stream(trial.options);
    for (int frame = 0; frame < kMatrixClipFrames; ++frame) {
      note(viewing, trial, stream.push(frameOf(trial, frame).view(), frame * kFrameMs));
    }
  } else {
    guardbar::Decoder decoder(trial.options);
    note(viewing, trial, decoder.decode(frameOf(trial, 0).view()));
  }
  return viewing;
}

}  // namespace synthesis
