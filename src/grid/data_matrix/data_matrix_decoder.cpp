#include "grid/data_matrix/data_matrix_decoder.hpp"

#include "grid/data_matrix/data_matrix_encodations.hpp"

namespace guardbar {
namespace {

constexpr float kWorkPerModulePlaced = 0.01F;

}  // namespace

void decodeDataMatrix(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work) {
  reading.restart(Failure::GuardPattern);
  const int index = dataMatrixIndexOf(grid.shape);
  if (index < 0) return;
  if (reading.placement.shape != grid.shape) {
    placeDataMatrixModules(grid.shape, reading.placement);
    work.spend(kWorkPerModulePlaced * static_cast<float>(grid.shape.modules()));
  }

  // The data of 144 x 144 end partway through a round of the blocks. Some encoders deal the check codewords
  // on from there, and others start again at the first block.
  BlockLayout layout = dataMatrixBlockLayout(index);
  layout.firstCheckedBlock = layout.dataCount % layout.blocks;
  reading.failure = Failure::ErrorCorrection;
  while (!correctBlocks(grid, layout, {}, known, reading, work)) {
    if (reading.blocksDecoded > 0 || layout.firstCheckedBlock == 0) return;
    layout.firstCheckedBlock = 0;
  }

  const InspectedCodeword* codeword = reading.codewords.data();
  for (int block = 0; block < layout.blocks; ++block, codeword += layout.code.checkCount) {
    for (int i = block; i < layout.dataCount; i += layout.blocks) reading.data[i] = codeword++->value;
  }
  const std::span data(reading.data.data(), layout.dataCount);
  reading.failure = parseDataMatrixCodewords(data, reading.payload) ? Failure::None : Failure::Encoding;
}

}  // namespace guardbar
