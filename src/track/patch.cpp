#include "track/patch.hpp"

#include <algorithm>

#include "image/geometry.hpp"
#include "image/sampling.hpp"
#include "numeric/least_squares.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr int kSamples = Patch::kSamples;
constexpr int kRun = 16;
/// A cell is the mean of four points, on pixels up to this share of its width. Wider pixels would make it
/// depend on where their borders happen to fall.
constexpr float kPixelsPerCell = 0.7F;
/// With a smaller share of it in the frame, anything is like a patch.
constexpr float kLeastInside = 0.3F;
/// What has less than this share of a patch's contrast is blank, however its noise correlates.
constexpr float kLeastContrast = 0.2F;

/// They blur by a deviation of two cells.
constexpr int kPassesOfBlur = 6;

constexpr int kMostSteps = 4;
/// A likeness that no step would improve on.
constexpr float kFlawless = 0.998F;
/// In cells: a step this short is the last.
constexpr float kSettled = 0.05F;
/// A sample that differs by this share of the variance counts half. That keeps a thumb from pulling.
constexpr float kOutlier = 0.3F;
/// Holds the unknowns that the patch does not show, as along bars. It is a share of the strongest's weight.
constexpr float kDamping = 0.01F;

using Samples = std::array<float, kSamples>;

/// The point that lies a share `u` of the way across a quad, and `v` down it.
template <typename Number>
std::array<Number, 2> pointIn(const Quad& quad, Number u, Number v) {
  const Point right = quad[1] - quad[0];
  const Point down = quad[3] - quad[0];
  const Point twist = quad[2] - quad[1] - down;
  return {quad[0].x + u * right.x + v * (down.x + u * twist.x),
          quad[0].y + u * right.y + v * (down.y + u * twist.y)};
}

/// The cells across a quad, and down it.
Point cellsOf(Patch::Layout layout) {
  return {static_cast<float>(layout.columns - 2 * layout.border),
          static_cast<float>(layout.rows() - 2 * layout.border)};
}

/// A frame's gray levels at a patch's places, and 1 for each that is inside the frame.
struct View {
  View(const Pyramid& pyramid, const Quad& corners, Patch::Layout layout) {
    const Point cells = cellsOf(layout);
    const float width = lengthOf(corners[1] - corners[0]) / cells.x;
    const float height = layout.rows() > 1 ? lengthOf(corners[3] - corners[0]) / cells.y : width;
    const LevelSampler sampler(pyramid, kPixelsPerCell * std::sqrt(width * height));
    const Point right = lengthwiseOf(corners) * (0.25F / cells.x);
    const Point down = (corners[3] - corners[0]) * (0.25F / cells.y);
    const float first = 0.5F - static_cast<float>(layout.border);
    for (int i = 0; i < kSamples; i += 4) {
      const int row = i / layout.columns;
      const auto [x, y] =
          pointIn(corners, (kLaneIndex + (first + static_cast<float>(i % layout.columns))) / cells.x,
                  splat((first + static_cast<float>(row)) / cells.y));
      F32 total{};
      for (const Point to : {right + down, right - down})
        total += sampler.at(x + to.x, y + to.y) + sampler.at(x - to.x, y - to.y);
      store(&gray[i], total / 4);
      store(&inside[i], sampler.isInside(x, y));
    }
  }

  Samples gray;
  Samples inside;
};

/// The weighted moments of a patch's samples p and a view's v, from which v = gain * p + offset follows.
struct Moments {
  Moments(const Samples& patch, const Samples& view, const Samples& weights) {
    std::array<F32, 6> sums{};
    for (int i = 0; i < kSamples; i += 4) {
      const F32 weight = load(&weights[i]);
      const F32 p = load(&patch[i]);
      const F32 v = load(&view[i]);
      sums[0] += weight;
      sums[1] += weight * p;
      sums[2] += weight * v;
      sums[3] += weight * p * p;
      sums[4] += weight * v * v;
      sums[5] += weight * p * v;
    }
    count = sum(sums[0]) + kTiny;
    patchMean = sum(sums[1]) / count;
    viewMean = sum(sums[2]) / count;
    // One gray level of noise keeps a blank from having no contrast at all.
    patchDeviation = std::sqrt(std::abs(sum(sums[3]) / count - square(patchMean)) + 1);
    viewDeviation = std::sqrt(std::abs(sum(sums[4]) / count - square(viewMean)) + 1);
    correlation = (sum(sums[5]) / count - patchMean * viewMean) / (patchDeviation * viewDeviation);
    if (count < kLeastInside * kSamples || viewDeviation < kLeastContrast * patchDeviation) correlation = 0;
  }

  /// By how many of its deviations the view is lighter than the patch, at four samples.
  [[nodiscard]] F32 difference(const float* patch, const float* view) const {
    return (load(view) - viewMean) / viewDeviation - (load(patch) - patchMean) / patchDeviation;
  }

  float count;
  float patchMean;
  float viewMean;
  float patchDeviation;
  float viewDeviation;
  float correlation;
};

Samples toFloats(const std::array<std::uint8_t, kSamples>& bytes) {
  Samples samples;
  std::copy(bytes.begin(), bytes.end(), samples.begin());
  return samples;
}

/// Takes the mean of each sample and its two neighbours, across or down.
void smooth(Samples& samples, Patch::Layout layout, bool isAcross) {
  const Samples sharp = samples;
  const int step = isAcross ? 1 : layout.columns;
  const int count = isAcross ? layout.columns : layout.rows();
  for (int i = 0; i < kSamples; ++i) {
    const int at = i / step % count;
    samples[i] = (sharp[at > 0 ? i - step : i] + sharp[i] + sharp[at + 1 < count ? i + step : i]) / 3;
  }
}

/// Each sample's place in its patch, from -1 to 1 across and down.
std::array<F32, 2> placesAt(int sample, Patch::Layout layout) {
  const int row = sample / layout.columns;
  return {(2 * (kLaneIndex + static_cast<float>(sample % layout.columns)) + 1) /
                  static_cast<float>(layout.columns) -
              1,
          splat(static_cast<float>(2 * row + 1) / static_cast<float>(layout.rows()) - 1)};
}

/// One step of Lucas and Kanade's method, in its inverse form (Baker and Matthews, IJCV 56(3), 2004). The
/// view is the patch moved by d = (a0 + a1 s + a2 t, a3 + a4 s + a5 t) cells at the place (s, t), so their
/// difference is -gradient . d. Returns the longest way that a corner went, in cells.
float stepTowards(const Samples& patch, const View& view, Patch::Layout layout, Quad& corners) {
  constexpr int kUnknowns = 6;
  Samples weights = view.inside;
  const Moments plain(patch, view.gray, weights);
  // Far from the place all samples differ, and none is an outlier.
  const float outlier = std::max(kOutlier, 2 * (1 - plain.correlation));
  for (int i = 0; i < kSamples; i += 4) {
    const F32 difference = plain.difference(&patch[i], &view.gray[i]);
    store(&weights[i], load(&weights[i]) / (1 + difference * difference / outlier));
  }
  const Moments robust(patch, view.gray, weights);

  // The patch with its first and last rows repeated. A row's ends take their neighbours from the next row,
  // and count for nothing.
  std::array<float, 3 * kSamples> padded;
  float* middle = &padded[kSamples];
  std::copy_n(patch.begin(), layout.columns, middle - layout.columns);
  std::copy(patch.begin(), patch.end(), middle);
  std::copy_n(patch.end() - layout.columns, layout.columns, middle + kSamples);
  for (int first = 0; first < kSamples; first += layout.columns)
    weights[first] = weights[first + layout.columns - 1] = 0;

  std::array<Samples, kUnknowns + 1> columns;
  for (int i = 0; i < kSamples; i += 4) {
    const F32 weight = sqrt(load(&weights[i]));
    const F32 scale = weight / (2 * robust.patchDeviation);
    const auto [s, t] = placesAt(i, layout);
    for (const int axis : {0, 1}) {
      const int step = axis == 0 ? 1 : layout.columns;
      const F32 slope = (load(middle + i + step) - load(middle + i - step)) * scale;
      store(&columns[3 * axis][i], slope);
      store(&columns[3 * axis + 1][i], slope * s);
      store(&columns[3 * axis + 2][i], slope * t);
    }
    store(&columns[kUnknowns][i], -weight * robust.difference(&patch[i], &view.gray[i]));
  }
  const auto product = [&](int a, int b) { return dot(columns[a].data(), columns[b].data(), kSamples); };
  LeastSquares equations;
  equations.reset(kUnknowns);
  LeastSquares::Vector a{};
  const float damping = kDamping * (product(0, 0) + product(3, 3)) + kTiny;
  for (int row = 0; row < kUnknowns; ++row) {
    for (int column = 0; column <= row; ++column) equations.at(row, column) = product(row, column);
    equations.at(row, row) += damping;
    a[row] = product(row, kUnknowns);
  }
  if (!equations.factor()) return 0;
  equations.solve(a.data());

  const Point cells = cellsOf(layout);
  const Quad before = corners;
  float longest = 0;
  Point corner{-1, -1};
  for (Point& moved : corners) {
    const float s = corner.x * cells.x / static_cast<float>(layout.columns);
    const float t = corner.y * cells.y / static_cast<float>(layout.rows());
    const Point way{a[0] + a[1] * s + a[2] * t, a[3] + a[4] * s + a[5] * t};
    const auto [x, y] =
        pointIn(before, (corner.x + 1) / 2 + way.x / cells.x, (corner.y + 1) / 2 + way.y / cells.y);
    moved = {x, y};
    longest = std::max(longest, lengthOf(way));
    corner = turned(corner);
  }
  return longest;
}

Patch::Match matchOf(const Samples& patch, const View& view, Patch::Layout layout) {
  const Moments whole(patch, view.gray, view.inside);
  Patch::Match match{whole.correlation, whole.correlation, 0, whole.count / kSamples};
  for (int first = 0; first < kSamples; first += kRun) {
    F32 squares{};
    for (int i = first; i < first + kRun; i += 4) {
      const F32 difference = whole.difference(&patch[i], &view.gray[i]);
      squares += load(&view.inside[i]) * difference * difference;
    }
    match.misfit = std::max(match.misfit, sum(squares) / kRun);
  }
  // Each half is where a side's outward direction points.
  Point outward{1, 0};
  for (int side = 0; side < 4 && match.misfit > kOutlier; ++side, outward = turned(outward)) {
    Samples weights;
    for (int i = 0; i < kSamples; i += 4) {
      const auto [s, t] = placesAt(i, layout);
      store(&weights[i], s * outward.x + t * outward.y > 0 ? load(&view.inside[i]) : F32{});
    }
    match.halfLikeness = std::max(match.halfLikeness, Moments(patch, view.gray, weights).correlation);
  }
  return match;
}

}  // namespace

Patch::Layout Patch::Layout::suiting(const Quad& corners, int border) {
  // Twice the columns make the cells four times as narrow for their height.
  const float aspect = lengthOf(corners[1] - corners[0]) / (lengthOf(corners[3] - corners[0]) + kTiny);
  return {aspect < 0.5F ? 8 : aspect < 2 ? 16 : aspect < 10 ? 32 : 64, border};
}

void Patch::capture(const Pyramid& pyramid, const Quad& corners, Layout layout) {
  layout_ = layout;
  const View view(pyramid, corners, layout);
  for (int i = 0; i < kSamples; ++i) gray_[i] = static_cast<std::uint8_t>(nearestInt(view.gray[i]));
  contrast_ = Moments(view.gray, view.gray, view.inside).patchDeviation;
}

float Patch::likenessWhenBlurred(const Pyramid& pyramid, const Quad& corners) const {
  Samples patch = toFloats(gray_);
  View view(pyramid, corners, layout_);
  for (int pass = 0; pass < 2 * kPassesOfBlur; ++pass) {
    for (Samples* samples : {&patch, &view.gray}) smooth(*samples, layout_, pass % 2 == 0);
  }
  return Moments(patch, view.gray, view.inside).correlation;
}

Patch::Match Patch::align(const Pyramid& pyramid, Quad& corners) const {
  const Samples patch = toFloats(gray_);
  View view(pyramid, corners, layout_);
  Match best = matchOf(patch, view, layout_);
  Quad trial = corners;
  for (int step = 0; step < kMostSteps && best.inside > kLeastInside && best.likeness < kFlawless; ++step) {
    const float way = stepTowards(patch, view, layout_, trial);
    view = View(pyramid, trial, layout_);
    const Match match = matchOf(patch, view, layout_);
    if (!(match.likeness + match.halfLikeness >= best.likeness + best.halfLikeness)) break;
    best = match;
    corners = trial;
    if (way < kSettled) break;
  }
  return best;
}

void Patch::seek(const Pyramid& pyramid, Quad& corners, int reach) const {
  const Samples patch = toFloats(gray_);
  const Quad start = corners;
  const Point cells = cellsOf(layout_);
  const Point right = (start[1] - start[0]) * (1 / cells.x);
  const Point down = (start[3] - start[0]) * (1 / cells.y);
  float best = -1;
  // Every other place, as on a chessboard, leaves none more than a cell from one that is tried.
  // A low code is not sought in the next row of a stack.
  const int rows = std::min(reach, layout_.rows() / 3);
  for (int y = -rows; y <= rows; ++y) {
    for (int x = -reach + (y & 1); x <= reach; x += 2) {
      Quad trial = start;
      for (Point& corner : trial)
        corner = corner + right * static_cast<float>(x) + down * static_cast<float>(y);
      const View view(pyramid, trial, layout_);
      const float likeness = Moments(patch, view.gray, view.inside).correlation;
      if (likeness <= best) continue;
      best = likeness;
      corners = trial;
    }
  }
}

}  // namespace guardbar
