#include "grid/fit/grid_fit.hpp"

#include <numeric>

#include "grid/qr/qr_finder.hpp"
#include "support/scene_reading.hpp"

using namespace guardbar;
using namespace synthesis;
using simd::F32;

namespace {

constexpr Quad kLeaning{Point{30, 20}, Point{140, 35}, Point{150, 160}, Point{15, 130}};
constexpr Shape kSmallShape{Format::DataMatrix, 12, 10};

/// Random on the symbol's cells, and 0 around them.
std::vector<float> randomModules(const Lattice& lattice, Random& random) {
  std::vector<float> modules(lattice.size());
  for (int y = 0; y < kSmallShape.height; ++y) {
    for (int x = 0; x < kSmallShape.width; ++x) modules[lattice.cellAt(x, y)] = random.real(0, 1);
  }
  return modules;
}

Kernel kernelOf(const Disc& disc) { return {disc, Kernel::reachOf(disc)}; }

}  // namespace

TEST_CASE("A homography takes a rectangle to a quad, and back", "[grid fit]") {
  const Homography plane = Homography::onto(kLeaning, 25, 21);
  const Quad corners = plane.cornersOf(25, 21);
  for (int i = 0; i < 4; ++i) CHECK(lengthOf(corners[i] - kLeaning[i]) < 1e-3F);
  CHECK(lengthOf(plane.sourceOf(plane.at(Point{7, 16})) - Point{7, 16}) < 1e-3F);
  CHECK(lengthOf(plane.transposed().at(Point{16, 7}) - plane.at(Point{7, 16})) < 1e-3F);
}

TEST_CASE("A homography is fitted through anchors, unless they lie in a line", "[grid fit]") {
  const Homography plane = Homography::onto(kLeaning, 25, 25);
  std::vector<Anchor> anchors;
  for (const float v : {1.0F, 12.0F, 24.0F}) {
    for (const float u : {1.0F, 12.0F, 24.0F}) anchors.push_back({{u, v}, plane.at(Point{u, v})});
  }
  const Homography fitted = Homography::through(anchors).value_or(Homography{});
  for (int i = 0; i < 4; ++i) CHECK(lengthOf(fitted.cornersOf(25, 25)[i] - kLeaning[i]) < 0.3F);
  CHECK_FALSE(Homography::through(std::span(anchors).first(3)));
}

TEST_CASE("A disc's kernel keeps the light, and has the disc's width", "[grid fit]") {
  const Disc disc{{GENERATE(0.5F, 1.2F, 2.0F), GENERATE(0.3F, 0.6F), 0, 0}};
  const Kernel kernel = kernelOf(disc);
  F32 total{};
  F32 variance{};
  for (int y = -kernel.reach; y <= kernel.reach; ++y) {
    for (int x = -kernel.reach; x <= kernel.reach; ++x) {
      const F32 across = kSampleAcross + static_cast<float>(x);
      total += kernel.at(x, y);
      variance += kernel.at(x, y) * across * across;
    }
  }
  for (int lane = 0; lane < 4; ++lane) CHECK(total[lane] == Approx(1));
  // A module's own width adds a variance of a twelfth.
  CHECK(std::sqrt(simd::sum(variance) / 4 - 1.0F / 12) == Approx(disc.sigma()).margin(0.04));
}

TEST_CASE("Gathering is the transpose of spreading, and the overlap is both", "[grid fit]") {
  const Lattice lattice(kSmallShape);
  const Kernel kernel = kernelOf({{1.3F, 0.5F, 0.2F, -0.1F}});
  Random random(1);
  const std::vector<float> first = randomModules(lattice, random);
  const std::vector<float> second = randomModules(lattice, random);
  std::vector<F32> firstSamples(lattice.size());
  std::vector<F32> secondSamples(lattice.size());
  spread(kernel, lattice, first.data(), firstSamples.data());
  spread(kernel, lattice, second.data(), secondSamples.data());
  std::vector<float> gathered(lattice.size());
  gather(kernel, lattice, firstSamples.data(), gathered.data());

  float samplesProduct = 0;
  for (int cell = 0; cell < lattice.size(); ++cell)
    samplesProduct += simd::sum(firstSamples[cell] * secondSamples[cell]) / 4;
  CHECK(std::inner_product(gathered.begin(), gathered.end(), second.begin(), 0.0F) == Approx(samplesProduct));

  const int cell = lattice.cellAt(2, 5);
  const F32 overlap = Overlap(kernel, lattice).at(&first[cell])[0];
  for (int i = 0; i < 4; ++i) CHECK(overlap[i] == Approx(gathered[cell + i]).margin(0.005));
}

TEST_CASE("The fit finds the modules, the blur and the place from a rough pose", "[grid fit]") {
  const float blur = GENERATE(0.5F, 0.7F);
  const MatrixSymbol symbol = encodeMatrix({.segments = {{"Fitted, not decoded"}}, .size = 2});
  Scene scene(180, 180);
  const Quad corners = scene.draw(symbol, {5, 9, {0.04F, 0}}, scene.centre());
  Random random(2);
  const Photo photo =
      scene.photograph({.blur = 5 * blur, .isDisc = true, .shading = 0.2F, .noise = 2}, random);
  Pyramid pyramid;
  REQUIRE(pyramid.build(photo.view()));

  Quad rough = corners;
  for (Point& corner : rough) corner = corner + Point{random.real(-2, 2), random.real(-2, 2)};
  GridModel model;
  REQUIRE(model.sheet.place({&kQrFormat, symbol.shape, Homography::onto(rough, 25, 25), false, {}}));
  REQUIRE(model.known.reserve(symbol.ink.size()));
  kQrFormat.drawFixedPatterns(symbol.shape, {model.known.data(), symbol.ink.size()});
  Work work(1e6);
  GridFit fit;
  REQUIRE(fit.start(pyramid, model, nullptr, work));
  const float firstResidual = model.residual;
  for (int round = 0; round < 14; ++round) REQUIRE(fit.round(pyramid, model, work));

  CHECK(model.residual < firstResidual / 20);
  // Halving the image and interpolating in it blur by one more pixel, which is a fifth of a module.
  CHECK(model.disc.sigma() == Approx(std::hypot(blur, 0.2F)).margin(0.06));
  for (int i = 0; i < 4; ++i) CHECK(lengthOf(model.sheet.corners()[i] - corners[i]) / 5 < 0.25F);
  int wrong = 0;
  for (int y = 0; y < 25; ++y) {
    for (int x = 0; x < 25; ++x)
      wrong += (model.modules[Lattice(symbol.shape).cellAt(x, y)] > 0.5F) != (symbol.grid().at(x, y) > 0);
  }
  CHECK(wrong == 0);
}
