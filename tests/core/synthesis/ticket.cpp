#include "synthesis/ticket.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "image/geometry.hpp"

namespace synthesis {
namespace {

using guardbar::Format;
using guardbar::Point;

/// From a boarding pass to a signed rail ticket or a driving licence.
MatrixSymbol chooseSymbol(Random& random, int mostBytes, Ticket& ticket) {
  while (true) {
    ticket.payload.clear();
    for (int length = random.integer(40, mostBytes); length > 0; --length)
      ticket.payload += static_cast<char>(random.integer(0, 255));
    MatrixRequest request{ticket.format, {{ticket.payload}}};
    if (ticket.format == Format::Pdf417) request.size = random.integer(4, 18);
    if (const auto symbol = tryEncodeMatrix(request)) return *symbol;
  }
}

Point randomTilt(Random& random) { return {random.real(-0.1F, 0.1F), random.real(-0.1F, 0.1F)}; }

void describe(const MatrixSymbol& symbol, const Stance& stance, const Camera& camera, float quietZone,
              Ticket& ticket) {
  ticket.blur = camera.blur / stance.pixelsPerModule;
  std::ostringstream line;
  line << std::fixed << std::setprecision(2) << (ticket.format == Format::Aztec ? "Aztec " : "PDF417 ")
       << symbol.shape.width << 'x' << symbol.shape.height << ", " << stance.pixelsPerModule << " px, blur "
       << ticket.blur << (camera.isDisc ? " disc" : "") << ", curl " << stance.curl << ", ripple "
       << stance.ripple << ", fold " << lengthOf(stance.fold) << ", spread " << stance.inkSpread << ", paper "
       << camera.paper << ", quiet zone " << quietZone;
  ticket.description = line.str();
}

/// Copies as much of `tile` as fits.
void paste(const Photo& tile, int left, int top, Photo& photo) {
  for (int y = 0; y < tile.height && top + y < photo.height; ++y) {
    std::copy_n(tile.view().row(y), std::min(tile.width, photo.width - left),
                &photo.pixels[(top + y) * photo.width + left]);
  }
}

TicketShot shotOfPage(Random& random) {
  TicketShot shot;
  shot.stance = {.pixelsPerModule = 1.5F + 3.5F * guardbar::square(random.real(0, 1)),
                 .degrees = random.real(0, 360),
                 .tilt = randomTilt(random),
                 .curl = random.chance(0.5F) ? random.real(0, 1) : 0,
                 .inkSpread = random.real(-0.05F, 0.15F),
                 .ripple = random.chance(0.2F) ? random.real(0, 0.5F) : 0,
                 .fold = random.chance(0.2F) ? randomTilt(random) : Point{}};
  shot.camera = {.blur = random.real(0.4F, 0.5F + 0.3F * shot.stance.pixelsPerModule),
                 .isDisc = random.chance(0.3F),
                 .paper = random.real(150, 230),
                 .ink = random.real(30, 70),
                 .noise = random.real(1, 4)};
  shot.quietZone = random.chance(0.3F) ? random.real(0, 1) : random.real(2, 6);
  shot.processing = {.sharpening = random.real(0, 1.2F), .coarseness = random.real(2, 8)};
  return shot;
}

}  // namespace

const Hardship& hardshipOnPage(std::uint64_t seed) { return hardships()[seed / 2 % hardships().size()]; }

Ticket ticketOnPage(std::uint64_t seed) {
  constexpr int kTextSide = 600;
  Random random(seed);
  Ticket ticket;
  ticket.format = formatOnPage(seed);
  const MatrixSymbol symbol = chooseSymbol(random, 600, ticket);
  TicketShot shot = shotOfPage(random);
  hardshipOnPage(seed).inflict(random, printedSize(symbol), shot);
  Stance& stance = shot.stance;
  // A low symbol's top and bottom cannot lie at very different distances.
  stance.tilt.y *= std::min(printedSize(symbol).y / printedSize(symbol).x, 1.0F);
  describe(symbol, stance, shot.camera, shot.quietZone, ticket);

  // Drawing is slow, so one tile of text is repeated, and the symbol has a tile of its own.
  const float stroke = random.real(2, 5);
  const auto pageOf = [&](int side) {
    Scene scene(side, side);
    scene.write(random, stroke, stance.degrees);
    return scene;
  };
  const Photo text = processed(pageOf(kTextSide).photograph(shot.camera, random), shot.processing);
  const float room = (1.15F + lengthOf(stance.tilt)) * std::max(stance.squash, 1.0F);
  const auto side = static_cast<int>(room * lengthOf(printedSize(symbol)) * stance.pixelsPerModule);
  Scene scene = pageOf(side);
  ticket.corners = scene.draw(symbol, stance, scene.centre(), shot.quietZone);
  if (shot.retouch) scene.retouch(stance, shot.retouch);

  Photo& photo = ticket.photo;
  photo.width = random.integer(3'264, 4'000);
  photo.height = photo.width * 3 / 4;
  photo.pixels.resize(static_cast<std::size_t>(photo.width) * photo.height);
  for (int top = 0; top < photo.height; top += kTextSide) {
    for (int left = 0; left < photo.width; left += kTextSide) paste(text, left, top, photo);
  }
  const int left = random.integer(0, std::max(photo.width - side, 0));
  const int top = random.integer(0, std::max(photo.height - side, 0));
  paste(processed(scene.photograph(shot.camera, random), shot.processing), left, top, photo);
  for (Point& corner : ticket.corners)
    corner = corner + Point{static_cast<float>(left), static_cast<float>(top)};

  const float shadingPerRow = random.real(0, 0.4F) / static_cast<float>(photo.height);
  for (int y = 0; y < photo.height; ++y) {
    const auto light = static_cast<int>(256 * (1 - shadingPerRow * static_cast<float>(y)));
    for (std::uint8_t& pixel : std::span(photo.pixels).subspan(y * photo.width, photo.width))
      pixel = static_cast<std::uint8_t>(pixel * light >> 8);
  }
  return ticket;
}

Ticket ticketOnScreen(std::uint64_t seed) {
  Random random(seed);
  Ticket ticket;
  const MatrixSymbol symbol = chooseSymbol(random, random.chance(0.7F) ? 160 : 500, ticket);
  const float module = std::max(random.real(150, 400) / static_cast<float>(symbol.shape.width), 2.5F);
  const Stance stance{.pixelsPerModule = module,
                      .degrees = random.chance(0.7F) ? random.real(-20, 20) : random.real(0, 360),
                      .tilt = randomTilt(random)};
  // White past 255 is clipped, so the light modules swell.
  const Camera camera{.blur = module * random.real(0.1F, 0.6F),
                      .isDisc = random.chance(0.6F),
                      .paper = random.real(180, 330),
                      .ink = random.real(30, 110),
                      .shading = random.real(0, 0.2F),
                      .noise = random.real(1, 5)};
  const float quietZone = random.real(0, 4);
  describe(symbol, stance, camera, quietZone, ticket);

  Scene scene(1'280, 720);
  scene.cover({}, {1, 1}, random.real(0.7F, 1));
  const Point centre = scene.centre() + Point{random.real(-300, 300), random.real(-50, 50)};
  ticket.corners = scene.draw(symbol, stance, centre, quietZone);
  ticket.photo = scene.photograph(camera, random);

  // The screen's pixels beat against the sensor's, unless the lens is far out of focus.
  const float depth = random.real(0, 0.3F) * std::max(1 - 2 * ticket.blur, 0.0F);
  const Point wave{random.real(-1, 1), random.real(-1, 1)};
  std::uint8_t* pixel = ticket.photo.pixels.data();
  for (int y = 0; y < ticket.photo.height; ++y) {
    for (int x = 0; x < ticket.photo.width; ++x, ++pixel) {
      const float phase = dot(wave, {static_cast<float>(x), static_cast<float>(y)});
      *pixel =
          static_cast<std::uint8_t>(static_cast<float>(*pixel) * (1 - depth * (1 + std::sin(phase)) / 2));
    }
  }
  return ticket;
}

}  // namespace synthesis
