#include "synthesis/label_damage.hpp"

#include <algorithm>

#include "synthesis/label_parts.hpp"

namespace synthesis {

void scratched(Label& label, Random& random) {
  label.shot = anyShot(random);
  const float length = printOne(label, random.pick(kCommon), 45, random);
  const float light = random.pick(std::array{Sheet::kPaper, Sheet::kGlare, 0.2F});
  const float top = random.real(12, 24);
  label.sheet.paint(-8, top, length + 16, random.real(1, light == Sheet::kPaper ? 5 : 12), light);
}

void streak(Label& label, Random& random) {
  label.shot = anyShot(random, 0.7F);
  const Kind kind = random.chance(0.6F) ? Kind::Itf : random.pick(kCommon);
  label.symbols = {kind == Kind::Itf ? symbolOf(kind, random.digits(2 * random.integer(6, 22)))
                                     : randomSymbol(kind, random)};
  if (kind == Kind::Itf) setWideRatio(label.symbols[0], random.real(2.2F, 3));
  const Widths& widths = label.symbols[0].widths();
  label.sheet.print(label.symbols[0], 0, 0, 30);
  const int elements = static_cast<int>(widths.size());
  const int before = kind == Kind::Itf ? 7 + 10 * random.integer(1, elements / 10 - 2)
                                       : 1 + 2 * random.integer(4, elements / 2 - 8);
  const float left = totalOf({widths.begin(), widths.begin() + before});
  // Some bars stay in view beyond it: without them, nothing shows that the symbol is cut.
  const float width = std::min(random.real(5, 30), label.symbols[0].modules() - left - 12);
  label.sheet.paint(left, -3, width, 36, random.chance(0.5F) ? Sheet::kPaper : Sheet::kGlare);
}

void lineAlongBars(Label& label, Random& random) {
  label.shot = anyShot(random, 0.7F);
  label.shot.degrees /= 4;
  const float length =
      printOne(label, random.chance(0.8F) ? random.pick(kUnchecked) : random.pick(kCommon), 22, random);
  const auto [left, width] = std::array{random.real(0, length - 2), random.real(0.5F, 2)};
  label.sheet.paint(left, 0, width, 22, random.chance(0.7F) ? Sheet::kPaper : Sheet::kInk);
}

void fadedBar(Label& label, Random& random) {
  label.shot = anyShot(random, 0.65F);
  label.shot.degrees /= 4;
  printOne(label, random.chance(0.6F) ? Kind::Codabar : random.pick(kUnchecked), 22, random);
  const Widths& widths = label.symbols[0].widths();
  int bar = 0;
  while (bar == 0 || widths[bar] == 1) bar = 2 * random.integer(4, static_cast<int>(widths.size()) / 2 - 4);
  const float lost = random.real(0.8F, widths[bar] - 0.2F);
  const float left = totalOf({widths.begin(), widths.begin() + bar}) + random.real(0, widths[bar] - lost);
  label.sheet.paint(left, 0, lost, 22, Sheet::kPaper);
}

void relabelled(Label& label, Random& random) {
  label.shot = anyShot(random);
  label.symbols = seriesOf(random.pick(kCommon), 2, random);
  label.sheet.print(label.symbols[0], 0, 0, 30);
  const auto [left, top] = std::array{random.real(-6, 6), random.real(4, 24)};
  label.sheet.paint(left - 12, top, label.symbols[1].modules() + 24, 34, Sheet::kPaper);
  label.sheet.print(label.symbols[1], left, top + random.real(0, 3), 30);
}

void torn(Label& label, Random& random) {
  label.shot = anyShot(random);
  constexpr int kHeight = 36;
  const float length =
      printOne(label, random.chance(0.6F) ? Kind::Itf : random.pick(kCommon), kHeight, random);
  const auto [width, height] =
      std::array{random.real(0.1F, 0.7F) * length, random.real(0.3F, 0.8F) * kHeight};
  const bool isAtStart = random.chance(0.5F);
  for (int top = 0; top < static_cast<int>(height); ++top) {
    const float lost = width * (1 - static_cast<float>(top) / height);
    label.sheet.paint(isAtStart ? 0 : length - lost, static_cast<float>(top), lost, 1, Sheet::kPaper);
  }
}

void showThrough(Label& label, Random& random) {
  label.shot = anyShot(random);
  label.symbols = seriesOf(random.pick(kCommon), 2, random);
  const auto [left, top] = std::array{random.real(-15, 15), random.real(-8, 8)};
  label.sheet.print(label.symbols[1], left, top, 24, 1, random.real(0.75F, 0.92F));
  label.sheet.print(label.symbols[0], 0, 0, 24);
}

}  // namespace synthesis
