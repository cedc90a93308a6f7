#include "linear/read/edge_reader.hpp"

#include <algorithm>

#include "image/geometry.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// The quick test of where a symbol may start.
struct Start {
  static constexpr int kLeastElements = 10;
  /// The blank before it, as a multiple of the narrowest pair among its first four elements.
  static constexpr float kLeastBlank = 1.1F;
  static constexpr float kWideBlank = 2.5F;
  /// Of a finder: the modules of its two narrow elements, the factor by which its module may differ from that
  /// of the character before it, and the error of its match.
  static constexpr float kMostNarrowPair = 3;
  static constexpr float kMostModuleChange = 1.3F;
  static constexpr float kMostFinderErrorPerElement = 0.12F;
};

/// How the blur is measured. Two narrow elements side by side keep the share
/// m = (4 / pi) exp(-(pi sigma)^2 / 2) of the contrast, so sigma = (sqrt(2) / pi) sqrt(ln y), where y = 4 /
/// (pi m).
struct Modulation {
  static constexpr float kOfSharpBars = 1.27F;        ///< 4 / pi.
  static constexpr float kSigmaPerRootOfLog = 0.45F;  ///< sqrt(2) / pi.
  static constexpr float kLeast = 0.02F;
  static constexpr float kWidestNarrowPair = 2.6F;  ///< In modules.
  static constexpr int kContrastReach = 5;          ///< Elements on each side of the pair.
};

/// In modules: a space this wide is in no character, so a stop pattern before it ends the symbol.
constexpr float kEndingBlank = 4.6F;
/// The gap between characters, in modules. Code 39 allows 5.3, and fonts add their spacing. One symbol's gaps
/// are alike, so only the first may be the widest; and a blank that ends the symbol is clearly wider than
/// they are.
struct Gap {
  static constexpr float kWidestFirst = 8;
  static constexpr float kWidestOdd = 5.5F;
  static constexpr float kMostChange = 1.3F;
};
/// How far each character pulls the running module width, and the running ink spread, towards its own.
constexpr float kModuleGain = 0.7F;
constexpr float kSpreadGain = 0.35F;
/// The variance of a distance, in modules squared, that is assumed however clean the edges look...
constexpr float kLeastVariance = 0.006F;
/// ...and what blur adds as narrow elements fade: it moves edges the same way in every line and frame.
constexpr float kBlurVariance = 0.15F;
constexpr float kBlurVarianceByArea = 0.04F;
/// Turns the mean squared error of a distance into the share of variance that a model fit would leave.
constexpr float kResidualPerError = 1.2F;
/// Wide and narrow elements are farther apart than whole modules, and printed less exactly, so their errors
/// are divided by the wide ratio less this.
constexpr float kRatioWithoutSlack = 0.8F;
/// The elements at each end that give the levels for its quiet zone.
constexpr int kElementsOfLevels = 10;

}  // namespace

void EdgeReader::start(const Light& light, const Elements& elements, bool backwards) {
  light_ = &light;
  elements_ = &elements;
  backwards_ = backwards;
  for (int i = 0; i < size(); ++i) widths_[i] = std::abs(edgeBefore(i + 1) - edgeBefore(i));
}

int EdgeReader::nextStart(const Symbology& symbology, Sign sign, int first) const {
  if (symbology.hasQuietZones() == (sign == Sign::Finder)) return size();
  return sign == Sign::Finder ? nextBeforeFinder(symbology, first) : nextAfterBlank(sign, first);
}

int EdgeReader::nextAfterBlank(Sign sign, int first) const {
  for (; first + Start::kLeastElements <= size(); ++first) {
    const float* next = &widths_[first];
    const float pair = std::min({next[0] + next[1], next[1] + next[2], next[2] + next[3]});
    // Beside a printed frame, the blank lies beyond its line.
    const bool isWide = first <= 1 || next[-1] > Start::kWideBlank * pair;
    const auto isNarrow = [&] {
      return next[-1] > Start::kLeastBlank * pair ||
             (first > 2 && next[-3] > Start::kWideBlank * pair && 2 * next[-1] > pair);
    };
    if (sign == Sign::WideBlank ? isWide : !isWide && isNarrow()) return first;
  }
  return size();
}

/// A finder has two narrow elements at one end, and the module of the character before it.
int EdgeReader::nextBeforeFinder(const Symbology& symbology, int first) const {
  const int index = symbology.firstFinder();
  int offset = 0;
  for (int i = 0; i < index; ++i) offset += symbology.alphabetAt(i)->elements;
  const Alphabet& finder = *symbology.alphabetAt(index);
  const Alphabet& data = *symbology.alphabetAt(index - 1);
  const int narrowPair = (finder.patterns[0] & 0xFF) == 0x11 ? finder.elements - 2 : 0;
  const float perFinder = 1 / static_cast<float>(finder.width());
  const auto lengthOf = [this](int from, int to) { return std::abs(edgeBefore(to) - edgeBefore(from)); };

  for (int at = first + offset; at + finder.elements < size(); ++at) {
    const float module = lengthOf(at, at + finder.elements) * perFinder;
    if (widths_[at + narrowPair] + widths_[at + narrowPair + 1] > Start::kMostNarrowPair * module) continue;
    const Print print{lengthOf(at - data.elements, at) / static_cast<float>(data.modules)};
    if (std::max(module, print.module) < Start::kMostModuleChange * std::min(module, print.module) &&
        matchCharacter(symbology, finder, widthsFrom(at), offset % 2 == 0, print).error <
            Start::kMostFinderErrorPerElement * static_cast<float>(finder.elements))
      return at - offset;
  }
  return size();
}

void EdgeReader::read(const Symbology& symbology, int first, Candidate& candidate) {
  candidate.symbology = &symbology;
  candidate.method = Method::Edges;
  candidate.complete = false;
  candidate.noiseShare = 0;
  candidate.inverted = !elements_->isDark(indexOf(first));
  candidate.values.clear();
  candidate.bounds.clear();

  Print print;
  float& gap = (candidate.proportions = {}).gap;
  int at = first;
  const auto match = [&](const Alphabet* alphabet) {
    if (alphabet == nullptr) return CharacterMatch{};
    return matchCharacter(symbology, *alphabet, widthsFrom(at), (at - first) % 2 == 0, print);
  };
  for (int index = 0; index < kMaxCharacters && !candidate.complete; ++index) {
    if (symbology.gaps && index > 0) {
      const float width = at < size() ? widths_[at++] / print.module + print.spread : kHuge;
      if (width > (index == 1 ? Gap::kWidestFirst : std::max(Gap::kWidestOdd, Gap::kMostChange * gap))) break;
      gap += (width - gap) / static_cast<float>(index);
    }
    const Alphabet* alphabet = symbology.alphabetAt(index);
    CharacterMatch best = match(alphabet);
    const Alphabet* stops = symbology.stopAt(index);
    if (const CharacterMatch stop = match(stops); stop.found()) {
      const int after = at + stops->elements;
      // A short stop pattern is also how some characters begin.
      candidate.complete =
          !best.found() || after + 1 >= size() ||
          (symbology.hasQuietZones() &&
           widths_[after] > std::max(kEndingBlank, Gap::kMostChange * gap) * stop.print.module) ||
          (stops->elements >= alphabet->elements && stop.error < best.error);
      if (candidate.complete) {
        best = stop;
        alphabet = stops;
      }
    }
    if (!best.found()) break;
    candidate.values.push(static_cast<Value>(best.value));
    candidate.bounds.push(edgeBefore(at));
    candidate.ruledPatterns[index] = best.pattern;
    matches_[index] = best;
    at += elementsIn(best.pattern);
    if (alphabet->elements < 3) continue;
    const bool isFirst = print.module == 0;
    print.module += (best.print.module - print.module) * (isFirst ? 1 : kModuleGain);
    print.spread += (best.print.spread - print.spread) * (isFirst ? 2 * kSpreadGain : kSpreadGain);
    print.wideRatio = best.print.wideRatio;
  }
  candidate.bounds.push(edgeBefore(std::min(at, size())));
  candidate.module = print.module;
  candidate.residual = 0;
  for (int i = 0; i < candidate.values.size(); ++i) {
    candidate.residual += kResidualPerError * errorOf(i) / static_cast<float>(candidate.values.size());
  }
  if (candidate.complete) weigh(first, at, candidate);
}

/// The mean squared error of one character's distances.
float EdgeReader::errorOf(int index) const {
  return matches_[index].error / static_cast<float>(elementsIn(matches_[index].pattern));
}

Levels EdgeReader::levelsOf(int from, int to, bool inverted) const {
  float darkest = kHuge;
  float lightest = 0;
  for (int i = std::max(from, 0); i < std::min(to, size()); ++i) {
    darkest = std::min(darkest, lightOf(i));
    lightest = std::max(lightest, lightOf(i));
  }
  const float contrast = lightest - darkest + kTiny;
  return inverted ? Levels{darkest, -contrast} : Levels{lightest, contrast};
}

/// The mean share of the contrast that pairs of narrow elements keep.
float EdgeReader::modulationOf(int first, int end, float module) const {
  float total = 0;
  float pairs = kTiny;
  for (int i = first; i + 1 < end; ++i) {
    if (widths_[i] + widths_[i + 1] > Modulation::kWidestNarrowPair * module) continue;
    const Levels around = levelsOf(std::max(i - Modulation::kContrastReach, first),
                                   std::min(i + 2 + Modulation::kContrastReach, end), false);
    total += std::abs(lightOf(i) - lightOf(i + 1)) / around.contrast;
    pairs += 1;
  }
  return std::clamp(total / pairs, Modulation::kLeast, 1.0F);
}

/// Fills in the evidence for a complete reading of the elements from `first` up to `end`.
void EdgeReader::weigh(int first, int end, Candidate& candidate) const {
  const float modulation = modulationOf(first, end, candidate.module);
  const float y = Modulation::kOfSharpBars / modulation;
  const float logOfY = (y - 1) / std::sqrt(y);  // Near enough while there are edges to read.
  candidate.blur = Modulation::kSigmaPerRootOfLog * std::sqrt(logOfY);

  const int count = candidate.values.size();
  const float meanError = candidate.residual / kResidualPerError;
  float modules = 0;
  float wideRatio = 0;
  candidate.worstCharacter = 0;
  for (int i = 0; i < count; ++i) {
    modules += matches_[i].modules;
    wideRatio += matches_[i].print.wideRatio * matches_[i].modules;
    if (errorOf(i) > errorOf(candidate.worstCharacter)) candidate.worstCharacter = i;
  }
  candidate.proportions.wide = wideRatio /= modules;
  const float perError =
      kResidualPerError / (candidate.symbology->twoWidths ? wideRatio - kRatioWithoutSlack : 1);
  candidate.residual = perError * meanError;
  candidate.worstResidual = perError * errorOf(candidate.worstCharacter);
  candidate.evidence.clear();
  for (int i = 0; i < count; ++i) {
    const float variance =
        kLeastVariance +
        (elements_->byArea ? kBlurVarianceByArea : kBlurVariance) * square(square(1 - modulation)) +
        (meanError + errorOf(i));
    candidate.evidence.push(
        std::min(kCertain, (matches_[i].rivalError - matches_[i].error) / (2 * variance)));
  }

  const float direction = backwards_ ? -1 : 1;
  if (!candidate.symbology->hasQuietZones()) {
    // An outer bar that ran into its surroundings ends where it should have.
    const auto trim = [&](float& outer, float inner, int index) {
      const float widest = (matches_[index].modules + 1) * candidate.module;
      outer = std::clamp(outer, inner - widest, inner + widest);
    };
    trim(candidate.bounds[0], candidate.bounds[1], 0);
    trim(candidate.bounds[count], candidate.bounds[count - 1], count - 1);
  }
  const float outward = direction * candidate.module;
  const float inward = -direction * matches_[1].print.module;
  candidate.before =
      light_->quietZone(candidate.start(), inward,
                        levelsOf(first, first + kElementsOfLevels, candidate.inverted), candidate.blur);
  candidate.after = light_->quietZone(
      candidate.end(), outward, levelsOf(end - kElementsOfLevels, end, candidate.inverted), candidate.blur);
  if (candidate.symbology->gaps) modules += candidate.proportions.gap * static_cast<float>(count - 1);
  candidate.module = std::abs(candidate.end() - candidate.start()) / modules;
}

}  // namespace guardbar
