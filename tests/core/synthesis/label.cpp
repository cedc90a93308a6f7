#include "synthesis/label.hpp"

#include <algorithm>
#include <stdexcept>

#include "guardbar/guardbar.hpp"

namespace synthesis {
namespace {

constexpr double kFrameMs = 1000.0 / 30;
/// The hand's tremor from frame to frame, as a deviation in degrees.
constexpr float kTurn = 0.4F;

bool says(const Symbol& symbol, guardbar::Format format, std::string_view text) {
  return symbol.format == format && symbol.text == text;
}

/// Takes what is read out of `unread`.
void count(const guardbar::Result& result, std::vector<Symbol>& unread, bool isClip, Score& score) {
  for (const guardbar::Barcode& barcode : result.barcodes) {
    const auto isRead = [&](const Symbol& symbol) {
      return says(symbol, barcode.format, barcode.text.view());
    };
    const auto found = std::find_if(unread.begin(), unread.end(), isRead);
    if (found == unread.end() || (!barcode.addOn.empty() && barcode.addOn.view() != found->addOn)) {
      score.wrong += " " + std::string(barcode.symbologyIdentifier.view()) + " \"" +
                     std::string(barcode.text.view()) + std::string(barcode.addOn.view()) + "\"";
      continue;
    }
    unread.erase(found);
    score.reads += 1 + static_cast<int>(isClip && !barcode.gtin.empty() ? std::erase_if(unread, isRead) : 0);
  }
}

}  // namespace

Label labelOf(std::string_view kind, std::uint64_t seed) {
  for (const LabelKind& known : labelKinds()) {
    if (known.name != kind) continue;
    Random random(seed);
    Label label;
    known.draw(label, random);
    return label;
  }
  throw std::invalid_argument("no kind of label is called " + std::string(kind));
}

Score scoreStill(const Label& label) {
  Random random(0);
  Score score;
  std::vector<Symbol> unread = label.symbols;
  count(guardbar::Decoder().decode(label.sheet.photograph(label.shot, random).view()), unread, false, score);
  return score;
}

Score scoreClip(const Label& label, int frames) {
  Random random(0);
  Score score;
  std::vector<Symbol> unread = label.symbols;
  guardbar::Stream stream;
  Shot shot = label.shot;
  for (int frame = 0; frame < frames; ++frame) {
    count(stream.push(label.sheet.photograph(shot, random).view(), frame * kFrameMs), unread, true, score);
    shot.degrees = label.shot.degrees + kTurn * random.normal();
  }
  return score;
}

}  // namespace synthesis
