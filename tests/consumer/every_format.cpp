#include <guardbar/guardbar.hpp>
#include <guardbar/inspection.hpp>
#include <iostream>

#include "picture.hpp"

int main() {
  guardbar::Options options;
  options.formats = guardbar::FormatSet::everything();
  guardbar::Decoder decoder(options);
  const std::vector<std::uint8_t> gray = picture::draw();
  const guardbar::GrayView image{gray.data(), picture::kWidth, picture::kHeight, picture::kWidth};
  for (const guardbar::Barcode& barcode : decoder.decode(image).barcodes)
    std::cout << barcode.text.view() << ", " << barcode.bytes.size() << " bytes\n";
}
