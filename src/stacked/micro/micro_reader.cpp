#include "stacked/micro/micro_reader.hpp"

#include <algorithm>

#include "image/box.hpp"
#include "stacked/composite/component_text.hpp"
#include "stacked/message.hpp"

namespace guardbar::pdf417 {
namespace {

/// An address has six edges after its first.
constexpr int kAddressEdges = 6;
/// In modules. The standard asks for one, which no line tells from a space.
constexpr float kLeastBlank = 1.9F;
/// A side with less blank than this counts as so much less like one for each module.
constexpr float kAmpleBlank = 4.5F;
constexpr float kLossPerModule = 0.02F;
/// The lines from a side: their number, their modules each way, and their steepest slope.
constexpr int kMostLinesFromSide = 9;
constexpr float kReachOfLine = 110;
constexpr float kMostSlant = 0.3F;
/// In modules, with room for an error in their size, which may be off by this factor.
constexpr float kWidestSpace = 7;
constexpr float kMostModuleError = 1.7F;
/// The first bar of an address at a side has 2 to 4 modules, and the symbol's last bar has one.
constexpr float kLeastFirstBar = 1.3F;
constexpr float kMostFirstBar = 5;
constexpr float kMostLastBar = 2;
constexpr float kLeastLikeness = 0.8F;
/// The factor by which the module may differ between the sides, and the share by which a symbol's width may
/// then differ from that of a size.
constexpr float kMostPerspective = 1.5F;
constexpr float kWidthTolerance = 0.085F;
constexpr std::array kWidths{38, 55, 82, 99, MicroSize::kWithoutLeftAddresses};

/// A match with a greater misfit is of something else than a codeword.
constexpr float kMostMisfit = 0.5F;
constexpr float kMostDoubt = 0.9F;
/// One error in the smallest CC-A, which has four check codewords, leaves this much.
constexpr float kLeastRepairBits = 25;
/// Fewer rows cannot tell the edge between two columns from other edges.
constexpr int kFewestRowsToAlign = 6;
/// The passes over the codewords: by how many rows each is sampled below its expected middle, and whether the
/// label is taken for bent.
struct Pass {
  float shift;
  bool isBent;
};
constexpr std::array<Pass, 5> kPasses{{{0, false}, {0, true}, {0.18F, false}, {-0.18F, false}, {0, true}}};
constexpr float kWorkPerEdge = 0.02F;

/// The module at which a size's first column of addresses begins.
int firstAddressAt(int modules) { return modules == MicroSize::kWithoutLeftAddresses ? kModules : 0; }

float moduleFrom(const ScanLine& line, int edge) {
  return (line[edge + kAddressEdges] - line[edge]) / kAddressModules;
}

Crossing crossingFrom(const ScanLine& line, int edge) {
  return {line.at(line[edge]), line.at(line[edge + kAddressEdges])};
}

bool mayBeginAddress(const ScanLine& line, int edge) {
  const float bar = (line[edge + 1] - line[edge]) / moduleFrom(line, edge);
  return bar > kLeastFirstBar && bar < kMostFirstBar;
}

/// Whether the address that begins at an edge has the symbol's last bar after it, and then a blank.
bool mayBeLast(const ScanLine& line, int edge) {
  const int bar = edge + kAddressEdges;
  const float module = moduleFrom(line, edge);
  return bar + 2 < line.size() && line[bar + 1] - line[bar] < kMostLastBar * module &&
         line[bar + 2] - line[bar + 1] > kLeastBlank * module && mayBeginAddress(line, edge);
}

}  // namespace

float MicroReader::likenessOf(const Scene& scene, Crossing crossing) const {
  Likenesses likenesses;
  pictures_.match(scene, crossing, likenesses);
  return *std::max_element(likenesses.begin(), likenesses.end());
}

MicroSide MicroReader::findSide(const Scene& scene, const ScanLine& line, float leastModule,
                                float mostModule) const {
  MicroSide best;
  for (int edge = line.firstIntoInk(scene.isInverted); edge + kAddressEdges + 1 < line.size(); edge += 2) {
    const float module = moduleFrom(line, edge);
    if (module < leastModule || module > mostModule) continue;
    // Inside a symbol there are wide spaces too, but none so wide as most blanks.
    const int bar = edge + kAddressEdges;
    const float before = mayBeginAddress(line, edge) ? line[edge] - line[edge - 1] : 0;
    const float after = mayBeLast(line, edge) ? line[bar + 2] - line[bar + 1] : 0;
    const float blank = std::min(std::max(before, after) / module, kAmpleBlank);
    if (blank < kLeastBlank) continue;
    const float likeness =
        likenessOf(scene, crossingFrom(line, edge)) - kLossPerModule * (kAmpleBlank - blank);
    if (likeness > best.likeness)
      best = {crossingFrom(line, edge), before > after, scene.isInverted, likeness};
  }
  return best;
}

/// Perspective may turn the rows from the side's normal, so the lines fan out, each by half the symbol's
/// height over the longest symbol.
MicroReader::Outcome MicroReader::readFrom(const Scene& scene, const MicroSide& side, Matcher& matcher,
                                           std::array<Point, 2>& ends) {
  if (!sides_[0].trace(scene, pictures_, side.crossing, {}, 0)) return {};
  ends = sides_[0].ends();
  const Point down = ends[1] - ends[0];
  const Point along = turned(unit(down)) * -1;
  const float module = dot(side.crossing.module(), along);
  if (!(module > 0)) return {};
  const float slantStep = std::min(lengthOf(down) / (2 * kReachOfLine * module), kMostSlant / 2);
  for (int index = 0; index < kMostLinesFromSide && !scene.work.exhausted(); ++index) {
    const int turns = index % 2 == 0 ? -index / 2 : (index + 1) / 2;
    const float slant = slantStep * static_cast<float>(turns);
    if (std::abs(slant) > kMostSlant) break;
    const Point direction = unit(along + turned(along) * slant);
    const Point centre = ends[0] + down * 0.5F + direction * (module * (side.isLeft ? kModules : -kModules));
    line_.scan(scene, centre, direction, kReachOfLine * module, module / 2.5F);
    if (const Outcome outcome = read(scene, line_, module, nullptr, matcher);
        outcome.failure != Failure::GuardPattern)
      return outcome;
  }
  return {};
}

MicroReader::Outcome MicroReader::read(const Scene& scene, const ScanLine& line, float module,
                                       const Beside* linear, Matcher& matcher) {
  Attempt attempt{scene, matcher, linear};
  scene.work.spend(kWorkPerEdge * static_cast<float>(line.size()));
  if (!readBetweenBlanks(line, module, attempt)) readByEdges(line, attempt);
  return attempt.outcome;
}

/// Blur can hide the edges inside an address, but not those beside a blank. This takes the nearest wide blank
/// on each side of the centre, and each width in turn. It allows for little perspective.
bool MicroReader::readBetweenBlanks(const ScanLine& line, float module, Attempt& attempt) {
  const int firstEdge = line.firstIntoInk(attempt.scene.isInverted);
  std::array<float, 2> ends{};
  std::array<float, 2> blanks{};
  // Each space lies before an edge into ink.
  for (int edge = firstEdge; edge < line.size(); edge += 2) {
    const float blank = std::min(line[edge] - line[edge - 1], kWidestSpace * module);
    const int side = line[edge] < 0 ? 0 : 1;
    if (side == 0 ? blank < blanks[0] : blank <= blanks[1]) continue;
    blanks[side] = blank;
    ends[side] = line[edge - side];
  }
  for (const int modules : kWidths) {
    const float own = (ends[1] - ends[0]) / static_cast<float>(modules);
    if (std::min(blanks[0], blanks[1]) < kLeastBlank * own || own > kMostModuleError * module ||
        own * kMostModuleError < module)
      continue;
    const auto crossingAt = [&](int first, bool isMiddle) {
      const float left = ends[0] + own * static_cast<float>(first);
      return Crossing{line.at(left), line.at(left + own * kAddressModules), isMiddle};
    };
    const int first = firstAddressAt(modules);
    if (readSides(crossingAt(first, first > 0), crossingAt(modules - 1 - kAddressModules, false), modules,
                  attempt))
      return true;
  }
  return false;
}

/// Pairs the places whose edges may be those of a left address and of a right one.
void MicroReader::readByEdges(const ScanLine& line, Attempt& attempt) {
  const int firstEdge = line.firstIntoInk(attempt.scene.isInverted);
  for (int last = firstEdge + kAddressEdges; last + kAddressEdges + 2 < line.size(); last += 2) {
    const float module = moduleFrom(line, last);
    const float end = line[last + kAddressEdges + 1];
    if (end < 0 || !mayBeLast(line, last)) continue;
    for (int first = firstEdge; first < last && line[first] < 0 && !attempt.scene.work.exhausted();
         first += 2) {
      // In perspective, a length is its modules times the geometric mean of the modules at its ends.
      const float ratio = moduleFrom(line, first) / module;
      if (line[first] - line[first - 1] < kLeastBlank * module * ratio || ratio > kMostPerspective ||
          ratio * kMostPerspective < 1 || !mayBeginAddress(line, first))
        continue;
      for (const int modules : kWidths) {
        const float expected = static_cast<float>(modules) * module * std::sqrt(ratio);
        if (firstAddressAt(modules) == 0 && std::abs((end - line[first]) / expected - 1) < kWidthTolerance &&
            readSides(crossingFrom(line, first), crossingFrom(line, last), modules, attempt))
          return;
      }
    }
  }
}

/// Returns whether the symbol's codewords were sound, which ends the search.
bool MicroReader::readSides(const Crossing& first, const Crossing& last, int modules, Attempt& attempt) {
  const Scene& scene = attempt.scene;
  const bool isComponent = attempt.linear != nullptr;
  const Beside open = isComponent ? *attempt.linear : Beside{};
  if ((first.isMiddle && !isComponent) ||
      std::min(likenessOf(scene, first), likenessOf(scene, last)) < kLeastLikeness ||
      !sides_[0].trace(scene, pictures_, first, open.normal, open.limit) ||
      !sides_[1].trace(scene, pictures_, last, open.normal, open.limit))
    return false;
  const MicroSize* size = findSize(modules, isComponent);
  if (size == nullptr) return false;
  attempt.outcome.size = *size;
  alignCrossings(size->rows);
  readRows(scene, attempt.matcher, isComponent, attempt.outcome);
  return attempt.outcome.failure != Failure::ErrorCorrection;
}

/// The scan line may have crossed the rows at a slant. This slides the ends of each crossing along the bars,
/// into the row of its middle.
void MicroReader::alignCrossings(int rows) {
  const auto middleOf = [this](int side, int row) {
    return (rows_[side][row].left + rows_[side][row].right) * 0.5F;
  };
  for (int side = 0; side < 2; ++side) {
    const Point bars = middleOf(side, rows - 1) - middleOf(side, 0);
    for (int row = 0; row < rows; ++row) {
      const Point middle = middleOf(side, row);
      const Point along = middleOf(1, row) - middleOf(0, row);
      const Point half = along * coordinatesOf(rows_[side][row].right - middle, along, bars).x;
      rows_[side][row] = {middle - half, middle + half};
    }
  }
}

/// The size whose addresses are nearest to those of both sides. Places its rows.
const MicroSize* MicroReader::findSize(int modules, bool isComponent) {
  // In a mirror the addresses count up the other way.
  const float mirrored = sides_[0].number(-1) + sides_[1].number(-1);
  if (mirrored > sides_[0].number(1) + sides_[1].number(1)) {
    for (AddressColumn& side : sides_) side.number(-1);
  }
  const MicroSize* best = nullptr;
  int least = kAddresses;
  for (const MicroSize& size : microSizes()) {
    if (size.modules != modules || (size.isCcA && !isComponent)) continue;
    const int off =
        sides_[0].rowsOff(size.firstAddress, size.rows) + sides_[1].rowsOff(size.rightAddress, size.rows);
    if (off >= least || off > 3 + size.rows / 2) continue;
    least = off;
    best = &size;
  }
  const bool isPlaced = best != nullptr &&
                        sides_[0].place(best->firstAddress, {rows_[0].data(), best->rows}) &&
                        sides_[1].place(best->rightAddress, {rows_[1].data(), best->rows});
  return isPlaced ? best : nullptr;
}

/// On the straight line from a row's first address to its last. Where the module grows by a factor k from one
/// end to the other, the point a share s of the way along in the symbol lies s / (s + (1 - s) sqrt k) of the
/// way along in the image.
Point MicroReader::pointOf(const MicroSize& size, int row, float module) const {
  const auto first = static_cast<float>(firstAddressAt(size.modules) + kAddressModules);
  const float share = (module - first) / (static_cast<float>(size.modules - 1 - kAddressModules) - first);
  const Point from = rows_[0][row].right;
  return from + (rows_[1][row].left - from) * (share / (share + (1 - share) * growth_));
}

Point MicroReader::pointAt(const MicroSize& size, Point cell) const {
  const int row = std::clamp(static_cast<int>(cell.y - 0.5F), 0, size.rows - 2);
  const Point upper = pointOf(size, row, cell.x);
  return upper + (pointOf(size, row + 1, cell.x) - upper) * (cell.y - 0.5F - static_cast<float>(row));
}

/// Each pass starts from the optics that the last one found, and each codeword keeps the match that fitted
/// best.
void MicroReader::readRows(const Scene& scene, Matcher& matcher, bool isComponent, Outcome& outcome) {
  const MicroSize& size = outcome.size;
  std::array<float, 2> widths{};
  for (int i = 0; i < 2 * size.rows; ++i) widths[i % 2] += lengthOf(rows_[i % 2][i / 2].module());
  // Addresses that lie close together say too little about perspective.
  growth_ = firstAddressAt(size.modules) == 0 ? std::sqrt(widths[1] / widths[0]) : 1;
  Quad& corners = outcome.corners;
  corners = Box{{}, {static_cast<float>(size.modules), static_cast<float>(size.rows)}}.corners();
  for (Point& corner : corners) corner = pointAt(size, corner);
  if (cross(corners[1] - corners[0], corners[3] - corners[0]) < 0) std::swap(corners[1], corners[3]);

  outcome.optics = {};
  outcome.failure = Failure::ErrorCorrection;
  matches_ = {};
  for (const Pass pass : kPasses) {
    matcher.focus(outcome.optics, scene.work);
    outcome.optics = outcome.optics.movedBy(readColumns(scene, matcher, pass.shift, pass.isBent, outcome));
    outcome.failure = decode(size, isComponent, scene.work);
    if (outcome.failure != Failure::ErrorCorrection || scene.work.exhausted()) return;
  }
}

/// Improves the matches. Returns the change of the optics that would fit them better.
Optics MicroReader::readColumns(const Scene& scene, Matcher& matcher, float shift, bool isBent,
                                Outcome& outcome) {
  const MicroSize& size = outcome.size;
  const int columns = size.columns();
  const float share = 1 / static_cast<float>(columns);
  const auto expectedAt = [&](int row, float module) {
    return pointAt(size, {module, static_cast<float>(row) + 0.5F + shift});
  };
  // A column's rows are numbered so that each has the cluster of its number.
  column_.first = size.firstCluster();
  column_.end = column_.first + size.rows;
  Rail errors{};  // Where the last column ended, from where it was expected to.
  Optics change{0, 0};
  outcome.misfit = 0;
  float module = firstAddressAt(size.modules) == 0 ? kAddressModules : 0;
  for (int index = 0; index < columns; ++index, module += kModules) {
    if (index == size.columnAfterMiddle()) module += kAddressModules;
    const bool isLast = index + 1 == columns;
    for (int row = 0; row < size.rows; ++row) {
      column_.near[column_.first + row] = expectedAt(row, module) + errors[row];
      column_.far[column_.first + row] = expectedAt(row, module + kModules) + errors[row] * (isLast ? 0 : 1);
    }
    if (isBent && module == 0) {
      Rail widths = column_.widths();
      alignToEdge(scene, column_.used(column_.near), column_.used(widths));
    }
    if (isBent && !isLast && size.rows >= kFewestRowsToAlign) {
      Rail widths = column_.widths();
      alignToEdge(scene, column_.used(column_.far), column_.used(widths));
      alignToRows(scene, column_.used(column_.far), column_.used(widths));
    }
    readColumn(scene, matcher, column_, Expect::Data, kFullRounds);
    for (int row = 0; row < size.rows; ++row) {
      errors[row] = column_.far[column_.first + row] - expectedAt(row, module + kModules);
      const Match& match = column_.matches[column_.first + row];
      if (Match& best = matches_[row * columns + index]; match.misfit < best.misfit) best = match;
    }
    change = {change.sigma + share * column_.change.sigma, change.spread + share * column_.change.spread};
    outcome.misfit += share * column_.misfit;
  }
  return change;
}

Failure MicroReader::decode(const MicroSize& size, bool isComponent, Work& work) {
  codewords_.resize(size.columns() * size.rows);
  for (int cell = 0; cell < codewords_.size(); ++cell) {
    const Match& match = matches_[cell];
    codewords_[cell].value = match.value;
    const float evidence = match.evidence * (1 - match.misfit / kMostMisfit);
    doubts_[cell] = match.misfit < kMostMisfit ? kMostDoubt * std::exp(-evidence) : kUnread;
  }
  const auto cells = static_cast<std::size_t>(codewords_.size());
  const std::optional<float> safetyBits = corrector_.correct(
      {kField929, 1, size.checkWords, 1}, {codewords_.data(), cells}, {doubts_.data(), cells}, work);
  if (!safetyBits || *safetyBits < kLeastRepairBits) return Failure::ErrorCorrection;
  std::array<std::uint16_t, kMostCells> words;
  for (std::size_t i = 0; i < cells; ++i)
    words[i] = static_cast<std::uint16_t>(codewords_[static_cast<int>(i)].value);
  const std::span data(words.data(), cells - size.checkWords);
  const bool isSound = size.isCcA
                           ? parseSmallComponent(data, payload_)
                           : parseMessage(data, payload_, isComponent ? Dialect::Component : Dialect::Micro);
  return isSound ? Failure::None : Failure::Encoding;
}

}  // namespace guardbar::pdf417
