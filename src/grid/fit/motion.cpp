#include "grid/fit/motion.hpp"

#include "numeric/correlation.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// The picture is compared at so many modules, by so many.
constexpr int kSide = 12;
/// In modules: how far a hand moves a symbol between frames, and the steps of the search.
constexpr int kReach = 7;
constexpr float kStep = 0.9F;
/// The correlation at which the search stops, and the least that is accepted.
constexpr float kSurelyFound = 0.8F;
constexpr float kFound = 0.55F;

constexpr float kWorkPerPlace = 0.6F;

}  // namespace

bool findAgain(const Pyramid& pyramid, Sheet& sheet, const Lattice& lattice, const F32* blurred, Work& work) {
  std::array<float, kSide * kSide> xs;
  std::array<float, kSide * kSide> ys;
  std::array<float, kSide * kSide> expected;
  for (int i = 0; i < kSide * kSide; ++i) {
    const int x = (2 * (i % kSide) + 1) * sheet.shape.width / (2 * kSide);
    const int y = (2 * (i / kSide) + 1) * sheet.shape.height / (2 * kSide);
    const Point at = sheet.inImage({static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F});
    xs[i] = at.x;
    ys[i] = at.y;
    expected[i] = sum(blurred[lattice.cellAt(x, y)]) * (sheet.inverted ? 1.0F : -1.0F);
  }
  const LevelSampler sampler = sheet.samplerOn(pyramid);
  Point best;
  float likeness = -1;
  // Tries the square ring of places at so many steps from a centre.
  const auto tryRing = [&](Point centre, int ring, float step) {
    for (int y = -ring; y <= ring; ++y) {
      for (int x = -ring; x <= ring; x += std::abs(y) == ring ? 1 : 2 * ring) {
        const Point move = centre + Point{static_cast<float>(x), static_cast<float>(y)} * step;
        std::array<float, kSide * kSide> measured;
        for (int i = 0; i < kSide * kSide; i += 4)
          store(&measured[i], sampler.at(load(&xs[i]) + move.x, load(&ys[i]) + move.y));
        work.spend(kWorkPerPlace);
        const float each = correlation(expected, measured);
        if (each <= likeness) continue;
        likeness = each;
        best = move;
      }
    }
  };
  const float step = kStep * sheet.pixelsPerModule();
  for (int ring = 0; ring <= kReach && likeness < kSurelyFound; ++ring) tryRing({}, ring, step);
  tryRing(best, 1, step / 2);
  tryRing(best, 1, step / 4);

  Homography& plane = sheet.toImage;
  plane = {plane.origin + best, plane.right + best * plane.depth.x, plane.down + best * plane.depth.y,
           plane.depth};
  return likeness > kFound;
}

}  // namespace guardbar
