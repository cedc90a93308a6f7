#include "grid/find/eyes.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "grid/find/ring.hpp"
#include "image/geometry.hpp"

namespace guardbar {
namespace {

/// In pixels of the map. Wider modules are left to the next level.
constexpr int kWidestModule = 9;
/// Narrower ones are left to the level before. On a halving they are mostly the grain of letters.
constexpr float kNarrowestModuleOfHalving = 1.75F;
/// The core of an eye is three modules high, so no eye lies between two rows that are searched.
constexpr int kRowStep = 2;
/// The most by which perspective and a square's diagonal stretch one line through an eye against another.
constexpr int kMostStretch = 4;

/// In modules: candidates this near to an eye are that eye, and those this near to a recent failure would
/// fail too.
constexpr float kSameEye = 1.5F;
constexpr float kSameFailure = 0.5F;
constexpr int kRememberedFailures = 16;
/// An eye of this quality is not fitted again on a finer level.
constexpr float kFlawless = 0.97F;

constexpr float kWorkPerPixel = 0.00008F;
constexpr float kWorkPerEdge = 0.008F;
constexpr float kWorkPerCrossing = 0.15F;

constexpr float kWorkPerKnownEye = 0.002F;

/// The edges on a line through an eye, which has its centre between edges 3 and 4.
using Edges = std::array<int, 8>;

/// Twice the distance across the light ring, which is eight modules. Ink spread cancels in it.
int eightModules(const int* edges) { return edges[4] + edges[5] - edges[3] - edges[2]; }

/// Distances between like edges are two modules. One outer ring may run on, where there is no quiet zone.
bool crossesFinder(const int* edges) {
  const int core = edges[4] - edges[3];
  const int before = edges[3] - edges[2];
  const int after = edges[5] - edges[4];
  if (core < 2 || 5 * core < 6 * std::max(before, after)) return false;
  const int eight = 2 * core + before + after;
  const auto [shorter, longer] = std::minmax({edges[3] - edges[1], edges[6] - edges[4]});
  return 8 * std::abs(before - after) <= eight + 8 && 7 * shorter >= eight && 5 * shorter <= 2 * eight + 2 &&
         (longer <= eight / 2 || 16 * std::abs(before - after) <= eight + 8);
}

/// The edges on a line through a pixel, in steps from it. Those past `reach` or the map's border are put
/// there.
Edges edgesThrough(const InkMap& map, int x, int y, int stepX, int stepY, int reach) {
  Edges edges;
  for (const int sign : {-1, 1}) {
    int room = reach;
    if (stepX != 0) room = std::min(room, sign * stepX > 0 ? map.width() - x : x + 1);
    if (stepY != 0) room = std::min(room, sign * stepY > 0 ? map.height() - y : y + 1);
    const int step = sign * (stepX + stepY * map.stride());
    const std::uint8_t* pixel = map.row(y) + x;
    int distance = 0;
    for (int edge = 0; edge < 4; ++edge) {
      for (const int level = *pixel; distance < room && ((*pixel ^ level) & InkMap::kDark) == 0; ++distance)
        pixel += step;
      edges[sign < 0 ? 3 - edge : 4 + edge] = sign < 0 ? 1 - distance : distance;
    }
  }
  return edges;
}

/// Tests a row's candidate on a column and the diagonals. Gives the eye's centre and size, in the map's
/// pixels.
std::optional<Eye> crossCheck(const InkMap& map, const int* rowEdges, int y) {
  const int x = (rowEdges[3] + rowEdges[4]) / 2;
  const int across = eightModules(rowEdges);
  const int reach = kMostStretch * across / 2;
  const Edges column = edgesThrough(map, x, y, 0, 1, reach);
  const int down = eightModules(column.data());
  if (!crossesFinder(column.data()) || down * kMostStretch < across) return std::nullopt;
  const int middle = y + (column[3] + column[4] - 1) / 2;
  // The first row may have cut a corner off the core, so the one through the middle places the eye.
  const Edges row = edgesThrough(map, x, middle, 1, 0, reach);
  if (!crossesFinder(row.data())) return std::nullopt;
  const int centreX = x + (row[3] + row[4] - 1) / 2;
  // One diagonal may be damaged, but it must end: along bars it would not.
  bool passes = false;
  for (const int stepX : {-1, 1}) {
    const Edges diagonal = edgesThrough(map, centreX, middle, stepX, 1, reach);
    if (eightModules(diagonal.data()) > 3 * std::max(across, down) / 2) return std::nullopt;
    passes = passes || crossesFinder(diagonal.data());
  }
  if (!passes) return std::nullopt;
  const Edges through = centreX == x ? column : edgesThrough(map, centreX, y, 0, 1, reach);
  const Edges& upright = crossesFinder(through.data()) ? through : column;
  return Eye{EyeKind::Finder,
             Point{static_cast<float>(2 * x + row[3] + row[4]),
                   static_cast<float>(2 * y + upright[3] + upright[4])} *
                 0.5F,
             {static_cast<float>(eightModules(row.data())) / 8, 0},
             {0, static_cast<float>(eightModules(upright.data())) / 8},
             ((map.row(y)[x] & InkMap::kDark) == 0) != map.isNegative()};
}

Eye* findNear(Eye* first, Eye* end, const Eye& eye, float modules) {
  const float near = modules * eye.module();
  return std::find_if(first, end, [&](const Eye& other) {
    return std::abs(other.centre.y - eye.centre.y) < near && std::abs(other.centre.x - eye.centre.x) < near &&
           other.kind == eye.kind && other.inverted == eye.inverted;
  });
}

}  // namespace

float Eye::module() const { return std::sqrt(std::abs(cross(right, down))); }

Point Eye::inModules(const Point& offset) const { return coordinatesOf(offset, right, down); }

Eye Eye::turned() const {
  Eye next = *this;
  next.right = down;
  next.down = right * -1;
  return next;
}

void findEyes(InkMap& map, RowCursor& rows, const Pyramid& pyramid, int level, List<Eye>& eyes, Work& work) {
  const auto scale = static_cast<float>(1 << level);
  const int narrowest = level > 0 ? static_cast<int>(8 * kNarrowestModuleOfHalving) : 0;
  const int coarserEyes = eyes.size();
  std::array<Eye, kRememberedFailures> failures{};
  int failed = 0;
  const auto consider = [&](const int* edges, int y) {
    if (eightModules(edges) > 8 * kWidestModule || eightModules(edges) < narrowest) return;
    work.spend(kWorkPerCrossing);
    std::optional<Eye> eye = crossCheck(map, edges, y);
    if (!eye) return;
    eye->centre = eye->centre * scale;
    eye->right = eye->right * scale;
    eye->down = eye->down * scale;
    work.spend(kWorkPerKnownEye * static_cast<float>(eyes.size()));

    Eye* known = findNear(eyes.begin(), eyes.end(), *eye, kSameEye);
    if (known != eyes.end() && (known->quality >= kFlawless || known - eyes.begin() >= coarserEyes)) return;
    if (findNear(failures.data(), failures.data() + failures.size(), *eye, kSameFailure) !=
        failures.data() + failures.size())
      return;
    const Eye rough = *eye;
    if (!fitRing(pyramid, *eye, work)) {
      failures[failed++ % kRememberedFailures] = rough;
      return;
    }
    if (known == eyes.end()) {
      work.require(eyes.push(*eye));
    } else if (eye->quality > known->quality) {
      *known = *eye;
    }
  };

  for (; !rows.isFinished() && !work.exhausted(); rows.done += kRowStep) {
    const int y = std::min(rows.row() + 1, map.height() - 1);
    const std::span<const int> edges = map.edgesOf(y);
    const auto count = static_cast<int>(edges.size());
    work.spend(kWorkPerPixel * static_cast<float>(map.width()) + kWorkPerEdge * static_cast<float>(count));
    // A finder uses the middle six of eight edges. A light ring may end where the row does.
    for (int first = -1; first + 5 <= count; ++first) {
      const int* window = edges.data() + first;
      if (crossesFinder(window - 1)) consider(window - 1, y);
    }
  }
}

}  // namespace guardbar
