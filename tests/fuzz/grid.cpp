// The grid decoders, on symbols of any size with any damage.
#include <memory>

#include "grid/aztec/aztec_decoder.hpp"
#include "grid/data_matrix/data_matrix_decoder.hpp"
#include "grid/qr/qr_decoder.hpp"
#include "payload_checks.hpp"
#include "synthesis/matrix_symbol.hpp"

using namespace guardbar;

namespace {

struct Kind {
  Format format;
  int sizes;
  DrawFixedPatterns draw;
  DecodeGrid decode;
};

constexpr Kind kKinds[] = {
    {Format::QrCode, kQrVersions, drawQrPatterns, decodeQr},
    {Format::MicroQrCode, kMicroQrVersions, drawQrPatterns, decodeQr},
    {Format::RmQrCode, kRmQrVersions, drawQrPatterns, decodeQr},
    {Format::DataMatrix, kDataMatrixSizes, drawDataMatrixPatterns, decodeDataMatrix},
    {Format::Aztec, aztecMostLayers(true) + aztecMostLayers(false), drawAztecPatterns, decodeAztec}};

void damage(FuzzedDataProvider& input, synthesis::MatrixSymbol& symbol) {
  const int left = input.ConsumeIntegralInRange(0, symbol.shape.width - 1);
  const int top = input.ConsumeIntegralInRange(0, symbol.shape.height - 1);
  const int width = input.ConsumeIntegralInRange(1, std::min(24, symbol.shape.width - left));
  const int height = input.ConsumeIntegralInRange(1, std::min(24, symbol.shape.height - top));
  const float paper = input.PickValueInArray({0.0F, 0.4F, 0.5F, 0.6F, 1.0F});
  const float ink = input.PickValueInArray({0.0F, 0.4F, 0.5F, 0.6F, 1.0F});
  for (int i = 0; i < width * height; ++i) {
    float& module = symbol.at(left + i % width, top + i / width);
    module = module > 0.5F ? ink : paper;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto reading = std::make_unique<GridReading>();
  FuzzedDataProvider input(data, size);
  const Kind kind = input.PickValueInArray(kKinds);
  const int symbolSize = input.ConsumeIntegralInRange(1, kind.sizes);
  const std::string text = std::to_string(input.ConsumeIntegral<std::uint16_t>());
  const int mask = kind.format <= Format::MicroQrCode ? input.ConsumeIntegralInRange(1, 4) : 0;
  synthesis::MatrixSymbol symbol = synthesis::encodeMatrix(
      {.format = kind.format, .segments = {{text}}, .size = symbolSize, .mask = mask});
  while (input.remaining_bytes() > 0) damage(input, symbol);

  std::vector<Known> known(symbol.ink.size());
  kind.draw(symbol.shape, known);
  Work work(1e6F);
  kind.decode(symbol.grid(), known, *reading, work);
  if (reading->failure != Failure::None) return 0;
  expectWellFormed(kind.format, reading->payload);
  expect(reading->blocksDecoded == reading->blocks, "every block");
  expect(std::find(known.begin(), known.end(), Known::No) == known.end(), "every module to be known");
  constexpr float kBeyondLuck = 32;
  expect(reading->safetyBits < kBeyondLuck || reading->payload.text() == text, "the text that was printed");
  return 0;
}
