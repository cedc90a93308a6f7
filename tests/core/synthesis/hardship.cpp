#include "synthesis/hardship.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "image/geometry.hpp"

namespace synthesis {
namespace {

using guardbar::Point;
using guardbar::square;

constexpr float kFullTurn = 2 * std::numbers::pi_v<float>;

Point randomDirection(Random& random) {
  const float angle = random.real(0, kFullTurn);
  return {std::cos(angle), std::sin(angle)};
}

Point randomPlace(Random& random, Point size) {
  return {size.x * random.real(-0.5F, 0.5F), size.y * random.real(-0.5F, 0.5F)};
}

/// From 0 to 1, and smooth over a distance of 1.
float mottleAt(Point place) {
  const Point corner{std::floor(place.x), std::floor(place.y)};
  const auto at = [corner](int right, int down) {
    return Random((static_cast<int>(corner.x) + right) * 65'537 + static_cast<int>(corner.y) + down)
        .real(0, 1);
  };
  const Point within = place - corner;
  return std::lerp(std::lerp(at(0, 0), at(1, 0), within.x), std::lerp(at(0, 1), at(1, 1), within.x),
                   within.y);
}

/// Comes nearer, and keeps the blur in pixels.
void enlarge(TicketShot& shot, float pixelsPerModule) {
  shot.stance.pixelsPerModule = std::max(shot.stance.pixelsPerModule, pixelsPerModule);
}

void spare(Random& /*random*/, Point /*size*/, TicketShot& /*shot*/) {}

/// A picture of the symbol was scaled to a printer's dots, so its modules have two widths.
void rasterise(Random& random, Point /*size*/, TicketShot& shot) {
  enlarge(shot, 2.5F);
  shot.stance.dotsPerModule = random.real(1.4F, 2.8F);
}

void printHeavily(Random& random, Point /*size*/, TicketShot& shot) {
  enlarge(shot, 3);
  shot.stance.inkSpread = random.real(0.15F, 0.35F);
}

/// Thermal print that has faded in patches, and is thin and grainy.
void fade(Random& random, Point /*size*/, TicketShot& shot) {
  enlarge(shot, 3);
  shot.stance.inkSpread = random.real(-0.25F, 0);
  shot.retouch = [depth = random.real(0.4F, 0.9F), grain = random.real(0.2F, 0.7F)](Point place, float ink) {
    return ink * (1 - depth * mottleAt(place * 0.04F)) * (1 - grain * mottleAt(place * 1.5F));
  };
}

/// Dead dots of a thermal head leave pale lines, along the rows or across them.
void streak(Random& random, Point size, TicketShot& shot) {
  enlarge(shot, 2.5F);
  const bool isAlongRows = random.chance(0.4F);
  std::vector<Point> lines(random.integer(2, 5));
  for (Point& line : lines) line = randomPlace(random, size);
  shot.retouch = [=, half = random.real(0.2F, 0.5F)](Point place, float ink) {
    const auto isNear = [&](Point line) {
      return std::abs(isAlongRows ? place.y - line.y : place.x - line.x) < half;
    };
    return std::any_of(lines.begin(), lines.end(), isNear) ? 0 : ink;
  };
}

/// Arcs of a pen, or of a postmark.
void scribble(Random& random, Point size, TicketShot& shot) {
  const float radius = size.y * random.real(0.4F, 1.5F);
  std::vector<Point> centres(random.integer(1, 2));
  for (Point& centre : centres) centre = randomPlace(random, size * 0.8F) + randomDirection(random) * radius;
  shot.retouch = [=, half = random.real(0.3F, 0.8F), pen = random.real(0.7F, 1)](Point place, float ink) {
    const auto isNear = [&](Point centre) { return std::abs(lengthOf(place - centre) - radius) < half; };
    return std::any_of(centres.begin(), centres.end(), isNear) ? std::max(ink, pen) : ink;
  };
}

/// The wavy lines of security paper.
void underprint(Random& random, Point /*size*/, TicketShot& shot) {
  enlarge(shot, 2.5F);
  shot.retouch = [wave = randomDirection(random) * random.real(0.6F, 2), shade = random.real(0.25F, 0.55F)](
                     Point place, float ink) {
    const bool isOnLine = std::sin(dot(wave, place) + 3 * std::sin(cross(wave, place) / 6)) > 0.3F;
    return isOnLine ? std::max(ink, shade) : ink;
  };
}

void crumple(Random& random, Point /*size*/, TicketShot& shot) {
  enlarge(shot, 2.5F);
  shot.stance.crumple = random.real(0.5F, 1.5F);
  shot.retouch = [](Point place, float ink) { return std::lerp(ink, 1.0F, 0.5F * mottleAt(place * 0.06F)); };
}

void slant(Random& random, Point /*size*/, TicketShot& shot) {
  enlarge(shot, 3.5F);
  shot.stance.tilt = randomDirection(random) * random.real(0.12F, 0.28F);
  shot.stance.squash = random.real(0.55F, 1.3F);
}

void shake(Random& random, Point /*size*/, TicketShot& shot) {
  shot.camera.smear = randomDirection(random) * (shot.stance.pixelsPerModule * random.real(1, 2.2F));
}

void dim(Random& random, Point /*size*/, TicketShot& shot) {
  enlarge(shot, 2.5F);
  shot.camera.paper = random.real(50, 90);
  shot.camera.ink = shot.camera.paper * random.real(0.3F, 0.6F);
  shot.camera.noise = random.real(3, 6);
}

/// The edge of the phone's own shadow.
void shade(Random& random, Point size, TicketShot& shot) {
  shot.retouch = [edge = randomPlace(random, size * 0.7F),
                  slope = randomDirection(random) * random.real(0.1F, 1),
                  depth = random.real(0.6F, 0.9F)](Point place, float ink) {
    return std::lerp(ink, 1.0F, depth * std::clamp(dot(place - edge, slope), 0.0F, 1.0F));
  };
}

/// So near that the camera shows the dark lines between a screen's pixels.
void display(Random& random, Point size, TicketShot& shot) {
  enlarge(shot, std::min(random.real(5, 12), 1'200 / size.x));
  shot.retouch = [frequency = kFullTurn * random.real(1.5F, 4), depth = random.real(0.3F, 0.8F)](Point place,
                                                                                                 float ink) {
    const float open = square(std::sin(frequency * place.x / 2)) * square(std::sin(frequency * place.y / 2));
    return std::lerp(ink, 1.0F, depth * (1 - open));
  };
}

/// Too near to focus.
void approach(Random& random, Point size, TicketShot& shot) {
  enlarge(shot, std::min(random.real(5, 10), 1'200 / size.x));
  shot.camera.blur = shot.stance.pixelsPerModule * random.real(0.35F, 0.65F);
}

constexpr std::array<Hardship, 14> kHardships{{{"plain", spare},
                                               {"raster", rasterise},
                                               {"heavy", printHeavily},
                                               {"faded", fade},
                                               {"streaks", streak},
                                               {"pen", scribble},
                                               {"pattern", underprint},
                                               {"crumpled", crumple},
                                               {"steep", slant},
                                               {"shaken", shake},
                                               {"dim", dim},
                                               {"shadow", shade},
                                               {"screen", display},
                                               {"near", approach}}};

}  // namespace

std::span<const Hardship> hardships() { return kHardships; }

}  // namespace synthesis
