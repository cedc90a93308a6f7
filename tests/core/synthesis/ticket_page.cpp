#include "synthesis/ticket_page.hpp"

#include <iomanip>
#include <sstream>

namespace synthesis {

TicketPage ticketPageOf(std::uint64_t seed, int width, int height) {
  constexpr float kRoom = 300;
  Random random(seed);
  TicketPage page;
  // From a boarding pass to a signed rail ticket.
  for (int length = random.integer(40, 600); length > 0; --length)
    page.payload += static_cast<char>(random.integer(0, 255));
  const MatrixSymbol symbol = encodeMatrix({guardbar::Format::Aztec, {{page.payload}}});
  const Stance stance{.pixelsPerModule = random.real(2, 4),
                      .degrees = random.real(0, 360),
                      .tilt = {random.real(-0.1F, 0.1F), random.real(-0.1F, 0.1F)},
                      .curl = random.chance(0.5F) ? random.real(0, 1) : 0,
                      .inkSpread = random.real(-0.05F, 0.15F)};
  const Camera camera{.blur = random.real(0.5F, 1.2F),
                      .isDisc = random.chance(0.3F),
                      .paper = random.real(150, 230),
                      .ink = random.real(30, 70),
                      .shading = random.real(0, 0.3F),
                      .noise = random.real(1, 4)};
  const float quietZone = random.chance(0.3F) ? 0 : random.real(1, 6);
  const float stroke = random.real(2, 5);

  Scene scene(width, height);
  scene.write(random, stroke, stance.degrees);
  const guardbar::Point centre{random.real(kRoom, width - kRoom), random.real(kRoom, height - kRoom)};
  page.corners = scene.draw(symbol, stance, centre, quietZone);
  page.photo = scene.photograph(camera, random);

  std::ostringstream line;
  line << std::fixed << std::setprecision(2) << symbol.shape.width << " modules of " << stance.pixelsPerModule
       << " px, blur " << camera.blur / stance.pixelsPerModule << (camera.isDisc ? " disc" : "") << ", curl "
       << stance.curl << ", spread " << stance.inkSpread << ", quiet zone " << quietZone;
  page.description = line.str();
  return page;
}

}  // namespace synthesis
