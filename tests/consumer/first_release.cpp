// A program written against the first release, commit 8d79049. It must compile and print the same for good,
// so add to it and never change it.

#include <iostream>

#include "guardbar.hpp"
#include "inspection.hpp"
#include "picture.hpp"

namespace {

using namespace guardbar;

// Programs store these numbers, and keep tables by them.
static_assert(static_cast<int>(Format::Ean13) == 0 && static_cast<int>(Format::Ean8) == 1 &&
              static_cast<int>(Format::UpcA) == 2 && static_cast<int>(Format::UpcE) == 3 &&
              static_cast<int>(Format::Code128) == 4 && static_cast<int>(Format::Code39) == 5 &&
              static_cast<int>(Format::Code93) == 6 && static_cast<int>(Format::Itf) == 7 &&
              static_cast<int>(Format::Codabar) == 8 && static_cast<int>(Format::DataBar) == 9 &&
              static_cast<int>(Format::DataBarExpanded) == 10);
static_assert(static_cast<int>(Status::InvalidImage) == 1 && static_cast<int>(Status::ImageTooLarge) == 2 &&
              static_cast<int>(Status::OutOfMemory) == 3);
static_assert(static_cast<int>(Hint::MoveCloser) == 1 && static_cast<int>(Hint::PartlyOutOfView) == 6);
static_assert(static_cast<int>(Failure::GuardPattern) == 1 &&
              static_cast<int>(Failure::TooLittleEvidence) == 6);
static_assert(kMaxImageSide >= 65'535 && kMaxImagePixels >= 268'435'456);

/// The manual's example.
void printCodes(const std::uint8_t* gray, int width, int height) {
  guardbar::Options options;
  options.formats = {guardbar::Format::Ean13, guardbar::Format::UpcA};
  guardbar::Decoder decoder(options);
  const guardbar::Result result = decoder.decode({gray, width, height, /* stride */ width});
  for (const guardbar::Barcode& barcode : result.barcodes) std::cout << barcode.text.view() << '\n';
}

void printInspection(GrayView image) {
  Options options{FormatSet::all(), AddOns::Ignore, /* full ASCII */ true, /* check character */ false, {}};
  options.itfLengths.set(14);
  Decoder decoder(options);
  Inspection inspection;
  for (const Barcode& code : decoder.inspect(image, inspection).barcodes) {
    const bool isUpright = code.corners[0].x < code.corners[1].x && code.corners[0].y < code.corners[3].y;
    std::cout << code.gtin.view() << ' ' << code.symbologyIdentifier.view() << " +" << code.addOn.view()
              << (isUpright ? " upright\n" : " turned\n");
  }
  for (const InspectedRegion& region : inspection.regions) {
    if (region.failure != Failure::None || region.method == Method::None) continue;
    std::cout << region.widths.size() << " widths, check " << region.foundCheck << '\n';
    break;
  }
  if (decoder.decode({}).status == Status::InvalidImage) std::cout << "no image\n";
}

void printStream(GrayView frame) {
  Stream stream({}, Stream::kDefaultRepeatAfterMs);
  std::size_t events = 0;
  for (int index = 0; index < 5; ++index) events += stream.push(frame, 33.0 * index).barcodes.size();
  const bool isCalm = stream.barsInView() && stream.hint() == Hint::None;
  std::cout << events << " event, " << stream.visible().size() << " visible"
            << (isCalm ? "\n" : ", a hint\n");
}

}  // namespace

int main() {
  std::vector<std::uint8_t> pixels;
  for (const std::uint8_t level : picture::draw()) pixels.insert(pixels.end(), {level, level, level, 255});
  rgbaToGray(pixels.data(), pixels.data(), pixels.size() / 4);
  const GrayView image{pixels.data(), picture::kWidth, picture::kHeight, picture::kWidth};
  printCodes(image.data, image.width, image.height);
  printInspection(image);
  printStream(image);
}
