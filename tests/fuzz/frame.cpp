// Whole frames of any size and stride, through `Decoder` and `Stream`.
#include <cmath>
#include <vector>

#include "guardbar/guardbar.hpp"
#include "guardbar/inspection.hpp"
#include "input.hpp"
#include "synthesis/image.hpp"
#include "synthesis/matrix_clip.hpp"
#include "synthesis/samples.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

/// Small frames make for many runs, and still reach every stage.
constexpr int kMostPixels = 100'000;

/// Ends at its last pixel, so that the sanitizer catches a read past it.
struct Frame {
  std::vector<std::uint8_t> pixels;
  GrayView view;
};

/// Random pixels seldom get past the locator, so most frames start as symbols, in any pose.
void drawSymbols(FuzzedDataProvider& input, Image& image) {
  const auto real = [&input](float low, float high) {
    return low + (high - low) * input.ConsumeIntegral<std::uint8_t>() / 255;
  };
  for (int count = input.ConsumeIntegralInRange(1, 3); count > 0; --count) {
    Random random(input.ConsumeIntegral<std::uint8_t>());
    Symbol symbol =
        randomSymbol(kAllKinds[input.ConsumeIntegralInRange<std::size_t>(0, kAllKinds.size() - 1)], random);
    if (input.ConsumeBool()) appendAddOn(symbol, random.digits(input.ConsumeBool() ? 2 : 5));
    const Pose pose{.pixelsPerModule = real(0.8F, 2) * real(1, 3),
                    .degrees = real(0, 360),
                    .perspective = real(0, 0.3F),
                    .height = 60 - real(0, 58),
                    .inkSpread = real(0, 0.5F) - real(0, 0.5F),
                    .blur = {real(0, 2)},
                    .mirrored = input.ConsumeBool()};
    const Point centre = image.centre();
    image.draw(symbol, pose,
               {centre.x * (1 + real(0, 1) - real(0, 1)), centre.y * (1 + real(0, 1) - real(0, 1))});
  }
  if (input.ConsumeBool()) image.invert();
}

/// A copy with any stride. The input's own bytes may be repeated over a run of rows with a slant, which gives
/// stripes, textures or noise.
Frame spoiled(FuzzedDataProvider& input, GrayView image) {
  const int width = image.width;
  const int height = image.height;
  const int stride = width + input.ConsumeIntegralInRange(0, 40);
  const int firstRow = input.ConsumeIntegralInRange(0, height);
  const int lastRow = input.ConsumeBool() ? input.ConsumeIntegralInRange(firstRow, height) : firstRow;
  const int slant = input.ConsumeIntegral<std::uint8_t>();
  const auto texture = input.ConsumeBytes<std::uint8_t>(input.ConsumeIntegral<std::uint8_t>());
  Frame frame{std::vector<std::uint8_t>((height - 1) * stride + width), {nullptr, width, height, stride}};
  for (int y = 0; y < height; ++y) {
    std::uint8_t* row = &frame.pixels[y * stride];
    std::copy_n(image.row(y), width, row);
    if (texture.empty() || y < firstRow || y >= lastRow) continue;
    for (int x = 0; x < width; ++x) row[x] = texture[(x + y * slant / 16) % texture.size()];
  }
  frame.view.data = frame.pixels.data();
  return frame;
}

/// A simulated 2D symbol, whole or damaged, and sometimes cut by the frame's edges.
Frame takeMatrixFrame(FuzzedDataProvider& input) {
  const Photo photo = frameOf(matrixTrialOf(input.ConsumeIntegral<std::uint16_t>(), Formats::Every), 0);
  const auto cut = [&input](int side) {
    return input.ConsumeIntegralInRange(0, 3) == 3 ? input.ConsumeIntegralInRange(0, side - 1) : 0;
  };
  const int left = cut(photo.width);
  const int top = cut(photo.height);
  const int width = photo.width - left - cut(photo.width - left);
  const int height = photo.height - top - cut(photo.height - top);
  return spoiled(input, {photo.view().row(top) + left, width, height, photo.width});
}

Frame takeFrame(FuzzedDataProvider& input) {
  if (input.ConsumeBool()) return takeMatrixFrame(input);
  const int width = input.ConsumeIntegralInRange(1, input.ConsumeBool() ? kMaxImageSide : 640);
  const int height = input.ConsumeIntegralInRange(1, std::min(kMostPixels / width, kMaxImageSide));
  Image image(width, height);
  if (input.ConsumeIntegralInRange(0, 3) < 3) drawSymbols(input, image);
  return spoiled(input, image.view());
}

void expectSound(Result result, const Options& options) {
  expect(result.status == Status::Ok, "a valid frame to be accepted");
  for (const Barcode& barcode : result.barcodes) {
    expectWellFormed(barcode);
    expect(options.formats.has(barcode.format), "an enabled format");
    for (const Point corner : barcode.corners) expect(std::isfinite(corner.x + corner.y), "finite corners");
  }
}

bool isWhole(const GrayImage& image) {
  return image.pixels.size() == static_cast<std::size_t>(image.width) * image.height;
}

/// The inspector's page indexes one list by another.
void expectConsistent(const InspectedRegion& region) {
  expect(isWhole(region.crop), "a whole crop");
  expect(region.model.empty() || region.model.size() == region.profile.size(),
         "a model as long as the profile");
  expect(region.widths.empty() || region.edges.size() == region.widths.size() + 1,
         "an edge on each side of each bar");
  for (const InspectedCharacter& character : region.characters) {
    expect(character.firstBar + character.barCount <= static_cast<int>(region.widths.size()),
           "characters inside the bars");
  }
}

void expectConsistent(const InspectedGrid& grid, Result result) {
  expect(isWhole(grid.crop) && isWhole(grid.modules) && isWhole(grid.repairs), "whole images");
  expect(grid.repairs.pixels.size() == grid.modules.pixels.size(), "a repair mark for each module");
  expect(grid.barcode < static_cast<int>(result.barcodes.size()), "an index within the result");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  const int use = input.ConsumeIntegralInRange(0, 2);
  const Options options = takeOptions(input);
  if (use == 0) {
    expectSound(Decoder(options).decode(takeFrame(input).view), options);
  } else if (use == 1) {
    Inspection inspection;
    Decoder decoder(options);
    const Result result = decoder.inspect(takeFrame(input).view, inspection);
    expectSound(result, options);
    for (const InspectedGrid& grid : inspection.grids) expectConsistent(grid, result);
    for (const InspectedRegion& region : inspection.regions) expectConsistent(region);
  } else {
    // Frames change size, are freed between pushes, and time may stand still or run backwards.
    Stream stream(options, input.ConsumeIntegralInRange(0, 1000));
    double nowMs = 0;
    for (int scenes = input.ConsumeIntegralInRange(1, 3); scenes > 0; --scenes) {
      const int pushes = input.ConsumeIntegralInRange(1, 4);
      const int stepMs = input.ConsumeIntegralInRange(0, 1100) - 100;
      const Frame frame = takeFrame(input);
      for (int i = 0; i < pushes; ++i) expectSound(stream.push(frame.view, nowMs += stepMs), options);
      expectSound({.barcodes = stream.visible()}, options);
    }
  }
  return 0;
}
