// Crowds and moving scenes, through the public stream with every format on. `simulate --as films` has more.
#include <catch2/catch.hpp>

#include "guardbar/guardbar.hpp"
#include "synthesis/film_plots.hpp"
#include "synthesis/film_score.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

std::vector<Code> codesOf(CodeType type, int count) {
  Random random(1);
  return distinctCodes(type, count, random);
}

/// Each presentation fires once, with a new id, and `visible` follows it.
FilmScore checkFollows(const Film& film, int presentations) {
  FilmScore score = scoreFilm(film);
  INFO(score.faults);
  CHECK(score.presentations == presentations);
  CHECK(score.missed == 0);
  CHECK(score.repeated == 0);
  CHECK(score.wrong == 0);
  CHECK(score.wrongIds == 0);
  CHECK(score.shareOnOwnCode() >= 0.98);
  CHECK(score.shareOutlined() >= 0.95);
  return score;
}

Film plotted(std::string_view name, CodeType type) {
  Random random(1);
  const auto plot =
      std::find_if(plots().begin(), plots().end(), [name](const Plot& one) { return one.name == name; });
  REQUIRE(plot != plots().end());
  return plot->make(type, random);
}

constexpr std::array<CodeType, 3> kOneOfEachFamily{Kind::Ean13, Format::QrCode, Format::Pdf417};

}  // namespace

TEST_CASE("a steady sheet of 100 codes is whole within 30 frames, each code once", "[moving]") {
  const CodeType type = GENERATE(as<CodeType>(), Kind::DataBar, Format::QrCode, Format::Pdf417);
  CAPTURE(nameOf(type));
  checkFollows(steadyFilm(sheetOf(codesOf(type, 100)), 30), 100);
}

TEST_CASE("a steady sheet of any format gives each code once", "[moving]") {
  const CodeType type = GENERATE(from_range(codeTypes()));
  CAPTURE(nameOf(type));
  std::vector<Code> codes = codesOf(type, type == CodeType(Kind::Itf) ? 100 : 8);
  // Two ITFs of different lengths whose characters keep step across the blank are refused, as the parts of
  // one.
  const std::size_t length = codes[0].text.size();
  if (codes.size() > 8)
    std::erase_if(codes, [length](const Code& code) { return code.text.size() != length; });
  REQUIRE(codes.size() >= 8);
  codes.erase(codes.begin() + 8, codes.end());
  checkFollows(steadyFilm(sheetOf(codes), 10), 8);
}

TEST_CASE("codes that are held do not fire again, however many they are", "[moving]") {
  const CodeType type = GENERATE(as<CodeType>(), Format::MicroQrCode, Format::Pdf417);
  CAPTURE(nameOf(type));
  std::vector<Code> codes = codesOf(type, 3);
  codes.resize(type == CodeType(Format::Pdf417) ? 8 : 21, Code(codes[1]));
  checkFollows(steadyFilm(sheetOf(codes), 60), static_cast<int>(codes.size()));
}

TEST_CASE("a pan along a shelf fires each code once, and outlines those in view", "[moving]") {
  checkFollows(panFilm(codesOf(Kind::Ean13, 30), 30), 30);
  checkFollows(panFilm(codesOf(Format::QrCode, 14), 20), 14);
  checkFollows(panFilm(codesOf(Format::Pdf417, 10), 30), 10);
}

TEST_CASE("a code that left in a pan fires again when it comes back after 3 s", "[moving]") {
  checkFollows(returnFilm(codesOf(Kind::Ean13, 14)), 14 + 6);
}

TEST_CASE("a shelf of copies is counted exactly with countCopies, and as one item without", "[moving]") {
  Film film = panFilm(std::vector(30, codesOf(Kind::Ean13, 1)[0]), 30);
  film.countsCopies = true;
  checkFollows(film, 30);
  film.countsCopies = false;
  film.frames.resize(60);
  const FilmScore score = scoreFilm(film);
  INFO(score.faults);
  CHECK(score.presentations == 1);
  CHECK(score.missed + score.repeated + score.wrong == 0);
}

TEST_CASE("a thumb on a corner of a held code does not make it fire again", "[moving]") {
  const CodeType type = GENERATE(from_range(kOneOfEachFamily));
  const int corner = GENERATE(0, 2);
  CAPTURE(nameOf(type), corner);
  checkFollows(thumbFilm(codesOf(type, 1)[0], corner), 1);
}

TEST_CASE("a code that a hand hid fires again only if it was hidden for long", "[moving]") {
  const CodeType type = GENERATE(from_range(kOneOfEachFamily));
  CAPTURE(nameOf(type));
  const Code code = codesOf(type, 1)[0];
  checkFollows(handFilm(code, 30), 2);
  const FilmScore score = scoreFilm(handFilm(code, 10));
  INFO(score.faults);
  CHECK(score.presentations == 1);
  CHECK(score.missed + score.repeated + score.wrong + score.wrongIds == 0);
}

TEST_CASE("a swapped ticket never reads as the one before", "[moving]") {
  const CodeType type = GENERATE(as<CodeType>(), Kind::Ean13, Kind::Code128, Format::QrCode,
                                 Format::DataMatrix, Format::Aztec, Format::Pdf417);
  const float blur = GENERATE(0.2F, 0.5F);
  CAPTURE(nameOf(type), blur);
  const FilmScore score = checkFollows(swapFilm(codesOf(type, 3), blur), 3);
  CHECK(score.onOwnCode == score.visible);
}

TEST_CASE("codes keep their ids while they zoom, turn, shake or pass over a desk", "[moving]") {
  const auto [plot, type] = GENERATE(table<const char*, CodeType>(
      {{"zoom", Format::DataMatrix}, {"turn", Format::QrCode}, {"shake", Kind::Ean8}, {"till", Kind::UpcE}}));
  CAPTURE(plot);
  checkFollows(plotted(plot, type), 4);
}

TEST_CASE("copies on a belt are counted, and a code that loses its focus is not", "[moving]") {
  checkFollows(plotted("belt", Kind::Ean13), 6);
  const FilmScore score = scoreFilm(plotted("refocus", Format::DataMatrix));
  INFO(score.faults);
  CHECK(score.presentations == 4);
  CHECK(score.missed + score.repeated + score.wrong == 0);
}

TEST_CASE("one more row of pixels does not change what a picture gives", "[moving]") {
  // The finest modules show only at the full resolution.
  const float module = GENERATE(1.1F, 1.3F, 1.6F);
  CAPTURE(module);
  Surface paper = Surface::plain({1920, 1081});
  paper.print(codesOf(Format::Pdf417, 1)[0], {900, 500}, module, 0, 0.1F);
  const auto readsIn = [&paper](int height) {
    const GrayView view{paper.picture.pixels.data(), 1920, height, 1920};
    return Decoder({.formats = FormatSet::everything()}).decode(view).barcodes.size();
  };
  CHECK(readsIn(1080) == 1);
  CHECK(readsIn(1081) == 1);
}
