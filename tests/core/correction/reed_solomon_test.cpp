#include <catch2/catch.hpp>
#include <memory>
#include <numeric>
#include <vector>

#include "correction/block_corrector.hpp"
#include "synthesis/check_codewords.hpp"
#include "synthesis/random.hpp"

using namespace guardbar;
using synthesis::Random;

namespace {

constexpr std::array kFields{kField16, kField64, kField256, kQrField256, kField929, kField1024, kField4096};

struct Block {
  BlockCode code;
  std::vector<int> printed;
  std::vector<InspectedCodeword> read;
  std::vector<float> doubts;
  std::vector<int> intact;  ///< Positions not yet damaged.

  Block(Random& random, const BlockCode& blockCode, int length)
      : code(blockCode), doubts(length), intact(length) {
    for (int i = code.checkCount; i < length; ++i) printed.push_back(random.integer(0, code.field.size - 1));
    synthesis::appendCheckCodewords(code, printed);
    for (const int value : printed) read.push_back({value});
    std::iota(intact.begin(), intact.end(), 0);
  }

  std::vector<int> damage(Random& random, int count, float doubt) {
    std::vector<int> positions;
    for (int i = 0; i < count; ++i) {
      std::swap(intact[random.next() % intact.size()], intact.back());
      const int position = positions.emplace_back(intact.back());
      intact.pop_back();
      read[position].value = (printed[position] + random.integer(1, code.field.size - 1)) % code.field.size;
      doubts[position] = doubt;
    }
    return positions;
  }

  [[nodiscard]] std::vector<int> values() const {
    std::vector<int> result(read.size());
    for (std::size_t i = 0; i < read.size(); ++i) result[i] = read[i].value;
    return result;
  }

  [[nodiscard]] int count(CodewordState state) const {
    return static_cast<int>(
        std::count_if(read.begin(), read.end(), [&](auto word) { return word.state == state; }));
  }

  std::optional<float> correct(float allowance = 1e6F) {
    static const auto corrector = std::make_unique<BlockCorrector>();
    Work work(allowance);
    return corrector->correct(code, read, doubts, work);
  }
};

}  // namespace

TEST_CASE("Reed-Solomon repairs any errors and erasures within its capacity", "[correction]") {
  Random random(1);
  const auto decoder = std::make_unique<ReedSolomon>();
  for (int trial = 0; trial < 1400; ++trial) {
    const Field field = kFields[trial % kFields.size()];
    const int longest = std::min(field.size - 1, kMaxBlockLength);
    const int length = trial < 7 ? longest : random.integer(2, std::min(longest, 80));
    const int checks = random.integer(1, std::min(length - 1, 120));
    Block block(random, {field, random.integer(0, 1), checks}, length);
    const int erasures = random.integer(0, checks);
    const int capacity = (checks - erasures) / 2;
    const int errors = random.chance(0.5F) ? capacity : random.integer(0, capacity);
    const std::vector<int> erased = block.damage(random, erasures, kUnread);
    // An erased codeword need not be wrong.
    if (erasures > 0) block.read[erased[0]].value = block.printed[erased[0]];
    block.damage(random, errors, 0);

    decoder->start(block.code, block.read);
    for (const int position : erased) decoder->erase(position);
    CAPTURE(trial, length, checks, erasures);
    if (errors > 0) REQUIRE(decoder->repair(errors - 1) == -1);
    REQUIRE(decoder->repair(capacity) == errors);
    REQUIRE(block.values() == block.printed);
    REQUIRE(block.count(CodewordState::Erased) == erasures);
    REQUIRE(block.count(CodewordState::Corrected) == errors);
  }
}

TEST_CASE("Past its capacity Reed-Solomon gives a sound block or changes nothing", "[correction]") {
  Random random(2);
  const auto decoder = std::make_unique<ReedSolomon>();
  int miscorrected = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    Block block(random, {trial % 2 == 0 ? kField16 : kField929, 1, random.integer(2, 6)}, 15);
    const std::vector<int> erased = block.damage(random, random.integer(0, 2), kUnread);
    block.damage(random, 7, 0);
    const std::vector<int> before = block.values();
    decoder->start(block.code, block.read);
    for (const int position : erased) decoder->erase(position);
    std::vector<int> expected = before;
    if (decoder->repair((block.code.checkCount - decoder->erasures()) / 2) >= 0) {
      ++miscorrected;
      expected = block.values();
      expected.resize(15 - block.code.checkCount);
      synthesis::appendCheckCodewords(block.code, expected);
    }
    REQUIRE(block.values() == expected);
  }
  CHECK(miscorrected > 100);
}

TEST_CASE("Doubts let a block lose more codewords than errors alone allow", "[correction]") {
  Random random(3);
  for (const float doubt : {0.0F, 0.6F, kUnread}) {
    Block block(random, {kQrField256, 0, 26}, 70);
    block.damage(random, 18, doubt);
    block.damage(random, 1, 0);
    for (int i = 0; i < 20; ++i) block.doubts[block.intact[i]] = 0.1F;
    CHECK(Block(block).correct(0).has_value() == (doubt == kUnread));
    CHECK(block.correct().has_value() == (doubt > 0));
    CHECK((block.values() == block.printed) == (doubt > 0));
    CHECK(block.count(CodewordState::Lost) == (doubt > 0 ? 0 : 70));
  }
}

TEST_CASE("Reserved check codewords are not spent", "[correction]") {
  Random random(4);
  for (const int errors : {2, 3}) {
    Block block(random, {kQrField256, 0, 7, 3}, 26);
    block.damage(random, errors, 0);
    CHECK(block.correct().has_value() == (errors == 2));
  }
  Block block(random, {kField929, 1, 8, 2}, 30);
  block.damage(random, 7, kUnread);
  CHECK_FALSE(block.correct());
}

TEST_CASE("Safety is the chance that random codewords would do as well", "[correction]") {
  Random random(5);
  Block block(random, {kField256, 1, 5}, 8);
  CHECK(block.correct() == 40);
  block.damage(random, 2, 0);
  CHECK(block.correct().value_or(0) == Approx(40 - std::log2(28 * 255 * 255)));

  Block weak(random, {kField64, 1, 4}, 17);
  weak.damage(random, 1, 0);
  CHECK_FALSE(weak.correct());  // 24 - log2(17 * 63) is 13.9 bits.
}

TEST_CASE("A block of an impossible length fails", "[correction]") {
  Random random(6);
  CHECK_FALSE(Block(random, {kField16, 1, 6}, 16).correct());
  CHECK_FALSE(Block(random, {kField256, 1, 6}, 6).correct());
}
