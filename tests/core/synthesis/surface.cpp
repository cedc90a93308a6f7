#include "synthesis/surface.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "image/geometry.hpp"
#include "synthesis/image.hpp"

namespace synthesis {
namespace {

using guardbar::Format;
using guardbar::Point;
using guardbar::Quad;

/// Modules.
constexpr float kBarHeight = 30;

struct MatrixType {
  Format format;
  const char* name;
};
constexpr std::array<MatrixType, 6> kMatrixTypes{{{Format::QrCode, "QR Code"},
                                                  {Format::MicroQrCode, "Micro QR"},
                                                  {Format::RmQrCode, "rMQR"},
                                                  {Format::DataMatrix, "Data Matrix"},
                                                  {Format::Aztec, "Aztec"},
                                                  {Format::Pdf417, "PDF417"}}};

Code randomCode(CodeType type, Random& random) {
  if (const Kind* kind = std::get_if<Kind>(&type)) {
    const Symbol symbol = randomSymbol(*kind, random);
    return {symbol, symbol.text, !symbol.gtin.empty()};
  }
  const std::string text = "SEAT " + random.digits(4);
  return {encodeMatrix({.format = std::get<Format>(type), .segments = {{text}}}), text};
}

Quad boxAround(Point centre, Point size, float degrees) {
  const Point right = headingOf(degrees) * (size.x / 2);
  const Point down = turned(headingOf(degrees)) * (size.y / 2);
  return {centre - right - down, centre + right - down, centre + right + down, centre - right + down};
}

/// The code in the middle of a piece of paper.
Photo patchOf(const Code& code, int width, int height, float module, float degrees, float blur) {
  if (const auto* matrix = std::get_if<MatrixSymbol>(&code.symbol)) {
    Scene scene(width, height);
    scene.draw(*matrix, {module, degrees}, scene.centre());
    Random unused(0);
    return scene.photograph({.blur = blur * module}, unused);
  }
  Image image(width, height);
  image.draw(std::get<Symbol>(code.symbol),
             {.pixelsPerModule = module, .degrees = degrees, .height = kBarHeight, .blur = {blur}},
             image.centre());
  return {width, height, {image.view().data, image.view().data + std::ptrdiff_t{width} * height}};
}

}  // namespace

const std::vector<CodeType>& codeTypes() {
  static const std::vector<CodeType> kTypes = [] {
    std::vector<CodeType> types(kRetailKinds.begin(), kRetailKinds.end());
    types.insert(types.end(), kOtherKinds.begin(), kOtherKinds.end());
    types.insert(types.end(), kDataBarKinds.begin(), kDataBarKinds.end());
    types.insert(types.end(), kStackedKinds.begin(), kStackedKinds.end());
    for (const MatrixType& type : kMatrixTypes) types.emplace_back(type.format);
    return types;
  }();
  return kTypes;
}

std::string nameOf(CodeType type) {
  for (const MatrixType& matrix : kMatrixTypes) {
    if (type == CodeType(matrix.format)) return matrix.name;
  }
  return nameOf(std::get<Kind>(type));
}

Point Code::size() const {
  if (const auto* matrix = std::get_if<MatrixSymbol>(&symbol)) return printedSize(*matrix);
  return {std::get<Symbol>(symbol).modules(), std::get<Symbol>(symbol).heightAt(kBarHeight)};
}

Point Code::quietZone() const { return std::holds_alternative<Symbol>(symbol) ? Point{11, 5} : Point{4, 4}; }

float Code::easyModule() const {
  const auto* matrix = std::get_if<MatrixSymbol>(&symbol);
  return matrix == nullptr || matrix->shape.format == Format::Pdf417 ? 2.2F : 4;
}

std::vector<Code> distinctCodes(CodeType type, int count, Random& random) {
  std::vector<Code> codes;
  std::set<std::string> texts;
  while (std::ssize(codes) < count) {
    Code code = randomCode(type, random);
    if (texts.insert(code.text).second) codes.push_back(std::move(code));
  }
  return codes;
}

Point headingOf(float degrees) {
  const float radians = degrees * std::numbers::pi_v<float> / 180;
  return {std::cos(radians), std::sin(radians)};
}

Surface Surface::plain(Point size, std::uint8_t gray) {
  const auto width = static_cast<int>(size.x);
  const auto height = static_cast<int>(size.y);
  return {{width, height, std::vector<std::uint8_t>(static_cast<std::size_t>(width) * height, gray)}};
}

Surface Surface::cluttered(Point size, Random& random) {
  Scene page(static_cast<int>(size.x), static_cast<int>(size.y));
  const float stroke = random.real(2, 4);
  page.write(random, stroke, random.real(-20, 20));
  Surface desk{page.photograph({.blur = 0.8F, .paper = 170, .ink = 60}, random)};
  Photo& picture = desk.picture;
  for (int thing = 0; thing < 12; ++thing) {
    const int left = random.integer(0, picture.width - 1);
    const int top = random.integer(0, picture.height - 1);
    const int right = std::min(left + random.integer(40, picture.width / 3), picture.width);
    const int bottom = std::min(top + random.integer(40, picture.height / 3), picture.height);
    const int period = random.integer(6, 30);
    const int gray = random.integer(30, 130);
    // Plain, striped, or with keys.
    const int style = thing % 3;
    for (int y = top; y < bottom; ++y) {
      for (int x = left; x < right; ++x) {
        const bool isLight =
            style > 0 && 3 * (x % period) > period && (style == 1 || 3 * (y % period) > period);
        picture.pixels[y * picture.width + x] = static_cast<std::uint8_t>(gray + (isLight ? 100 : 0));
      }
    }
  }
  return desk;
}

void Surface::print(const Code& code, Point centre, float module, float degrees, float blur) {
  const Point paper = (code.size() + code.quietZone() * 2) * module;
  Point reach;
  for (const Point corner : boxAround({}, paper, degrees))
    reach = {std::max(reach.x, std::ceil(corner.x)), std::max(reach.y, std::ceil(corner.y))};
  centre = {std::round(centre.x), std::round(centre.y)};
  const auto left = static_cast<int>(centre.x - reach.x);
  const auto top = static_cast<int>(centre.y - reach.y);
  const Photo patch =
      patchOf(code, 2 * static_cast<int>(reach.x), 2 * static_cast<int>(reach.y), module, degrees, blur);
  for (int y = std::max(-top, 0); y < std::min(patch.height, picture.height - top); ++y) {
    const std::uint8_t* from = &patch.pixels[static_cast<std::size_t>(y) * patch.width];
    std::uint8_t* to = &picture.pixels[static_cast<std::size_t>(top + y) * picture.width];
    for (int x = std::max(-left, 0); x < std::min(patch.width, picture.width - left); ++x)
      to[left + x] = std::min(to[left + x], from[x]);
  }
  prints.push_back({code.text, code.hasGtin, boxAround(centre, code.size() * module, degrees),
                    boxAround(centre, paper, degrees)});
}

Point Surface::size() const {
  return {static_cast<float>(picture.width), static_cast<float>(picture.height)};
}

Point Surface::centre() const { return size() * 0.5F; }

bool Surface::covers(Point point) const {
  const Point offset{2 * point.x / size().x - 1, 2 * point.y / size().y - 1};
  return isRound ? dot(offset, offset) < 1 : std::abs(offset.x) < 1 && std::abs(offset.y) < 1;
}

}  // namespace synthesis
