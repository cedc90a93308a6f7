#include "stacked/pdf417_family.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "family/scores.hpp"
#include "stacked/indicators.hpp"
#include "stacked/slant.hpp"
#include "stacked/symbol_reader.hpp"

namespace guardbar {
namespace {

using namespace pdf417;

/// The sweep finds seeds, level by level. A seed is traced into a guard, whose row indicators give a symbol.
enum Step : std::uint8_t { Sweep, AtLikelySeed, AtPossibleSeed, AtLikelyGuard, AtPossibleGuard, ReadSymbol };
/// One false guard takes about 700 units, and a large, crumpled symbol several attempts of up to 20,000.
constexpr std::array<Allowance, ReadSymbol + 1> kAllowances{{{10'000, 4'000, 500},
                                                             {6'000, 2'000, 1'000},
                                                             {400, 200, 0},
                                                             {20'000, 4'000, 4'000},
                                                             {600, 400, 0},
                                                             {70'000, 4'000, 12'000}}};

/// What a seed's score gains for its likeness.
constexpr float kScorePerLikeness = 20;
/// In video the sides take turns to go first, since the work may run out halfway across a large symbol.
constexpr float kScoreOfTurn = 1;

/// The most suspicion with which the guard of a likely seed is tried, and that of a possible one.
constexpr float kLikelySuspicion = 0.13F;
constexpr float kPossibleSuspicion = 0.3F;
/// Modules. Text and other codes often fit a guard that is lower, more blurred or worse printed than this.
constexpr int kUsualHeight = 12;
constexpr float kUsualSigma = 0.92F;
constexpr float kUsualSpread = 0.4F;
/// Each of those multiplies the suspicion by this.
constexpr float kSuspicionOfUnusual = 2.5F;

/// Modules by which a bent symbol's guards may lie outside its corners.
constexpr float kOutlineMargin = 3;
constexpr float kWorkPerCover = 0.02F;

float suspicionOf(const Guard& guard) {
  float suspicion = guard.misfit;
  if (guard.modules() < kUsualHeight) suspicion *= kSuspicionOfUnusual;
  if (guard.optics.sigma > kUsualSigma) suspicion *= kSuspicionOfUnusual;
  if (std::abs(guard.optics.spread) > kUsualSpread) suspicion *= kSuspicionOfUnusual;
  return suspicion;
}

/// Symbols above one another have their guards in line, and a trace runs on into the next. This keeps the
/// stretch around a seed that lies in none that has read.
void trim(Guard& guard, Point seed, const Codes& codes) {
  auto& edge = guard.edge;
  const auto isNearer = [seed](Point a, Point b) { return lengthOf(a - seed) < lengthOf(b - seed); };
  const auto isRead = [&codes](Point point) { return codes.covers(point); };
  Point* first = std::min_element(edge.begin(), edge.end(), isNearer);
  Point* end = std::find_if(first, edge.end(), isRead);
  while (first > edge.begin() && !isRead(first[-1])) --first;
  if (end - first > 1) edge.resize(static_cast<int>(std::copy(first, end, edge.begin()) - edge.begin()));
}

Box placeOf(const Seed& seed) {
  return Box::around((seed.left + seed.right) * 0.5F, lengthOf(seed.right - seed.left));
}

class Pdf417Family final : public Family {
 public:
  [[nodiscard]] std::span<const Allowance> allowances() const override { return kAllowances; }

  void propose(Board& board, std::span<const Carried> carried, Work& /*work*/) override {
    reader_.begin(board, carried);
    seeds_.clear();
    guards_.clear();
    symbols_.clear();
    failed_.clear();
    // After the grids that plain finders show, whose modules need then not be scanned.
    board.propose(
        {Box::of(board.survey.picture()), score::kDistinct + 0.2F, board.pyramid().levels() - 1, Sweep});
  }

  void advance(const Proposal& candidate, Board& board, Work& work) override {
    if (candidate.step == Sweep) {
      sweep(candidate, board, work);
    } else if (candidate.step == ReadSymbol) {
      readSymbol(candidate.item, board, work);
    } else if (candidate.step >= AtLikelyGuard) {
      lookAtGuard(candidate, board, work);
    } else {
      follow(candidate, board, work);
    }
  }

  void conclude(Board& board) override {
    if (board.isVideo) reader_.sightTallies(board);
  }

 private:
  struct Traced {
    Guard guard;
    bool isInverted;
    bool isTried = false;
  };

  [[nodiscard]] Proposal atSeed(int index, Step step, const Board& board) const {
    const Seed& seed = seeds_[index];
    const bool hasTurn = board.isVideo && (board.phase < 0.5F) == (seed.side == Side::Start);
    return {placeOf(seed),
            (step == AtLikelySeed ? score::kLikely : score::kLongShot) +
                kScorePerLikeness * (seed.likeness - kLikelySeed) + (hasTurn ? kScoreOfTurn : 0),
            index, step, step == AtPossibleSeed};
  }

  void sweep(Proposal candidate, Board& board, Work& work) {
    const int known = seeds_.size();
    finder_.scan(board, candidate.item, seeds_, work);
    for (int i = known; i < seeds_.size(); ++i)
      board.propose(atSeed(i, seeds_[i].likeness >= kLikelySeed ? AtLikelySeed : AtPossibleSeed, board));
    // A level that was cut short is still to do.
    if (work.exhausted() || --candidate.item >= (board.isGlance ? 1 : 0)) board.propose(candidate);
  }

  void follow(const Proposal& candidate, Board& board, Work& work) {
    const Seed seed = seeds_[candidate.item];
    const Point middle = candidate.place.centre();
    if (board.codes.covers(middle, kOutlineMargin * lengthOf(seed.right - seed.left) / kModules)) return;
    work.spend(kWorkPerCover * static_cast<float>(guards_.size()));
    const Scene scene{board.pyramid(), work, seed.isInverted};
    Guard guard;
    if (std::any_of(guards_.begin(), guards_.end(),
                    [&](const Traced& tried) { return tried.guard.covers(seed); }) ||
        !tracer_.trace(scene, seed, guard))
      return;
    trim(guard, middle, board.codes);
    const float suspicion = suspicionOf(guard);
    if (suspicion > kPossibleSuspicion) return;
    const auto isOnIt = [middle](const Box& symbol) { return symbol.holds(middle); };
    const bool isLikely = (suspicion <= kLikelySuspicion && candidate.step == AtLikelySeed) ||
                          std::any_of(failed_.begin(), failed_.end(), isOnIt);
    const Point first = guard.edge[0];
    const Point last = guard.edge.back();
    const Box place = Box::around(Quad{first, last, last, first}).grown(lengthOf(guard.width) / 2);
    const float score = isLikely ? candidate.score + score::kAhead : score::kLongShot - suspicion;
    if (work.require(guards_.push({guard, seed.isInverted})))
      board.propose({place, score, guards_.size() - 1, isLikely ? AtLikelyGuard : AtPossibleGuard, true});
  }

  void lookAtGuard(const Proposal& candidate, Board& board, Work& work) {
    auto& [guard, isInverted, isTried] = guards_[candidate.item];
    const auto isRead = [&board](Point point) { return board.codes.covers(point); };
    if (std::exchange(isTried, true) || std::all_of(guard.edge.begin(), guard.edge.end(), isRead)) return;
    const Scene scene{board.pyramid(), work, isInverted};
    const std::optional<float> slant = slantFinder_.find(scene, guard);
    if (!slant) return;
    Symbol symbol{{}, {}, {}, guard.module(), isInverted};
    const std::optional<Layout> layout = readIndicators(scene, matcher_, guard, *slant, symbol.indicators);
    if (!layout) return;
    symbol.layout = *layout;
    symbol.onGuard = symbol.indicators.near[(symbol.indicators.first + symbol.indicators.end) / 2];
    lastGuard_ = candidate.item;
    if (work.require(symbols_.push(symbol)))
      board.propose({candidate.place, score::kImmediate, symbols_.size() - 1, ReadSymbol});
  }

  /// Where a symbol does not read, every seed and guard on it is worth as much as a likely one.
  void readSymbol(int index, Board& board, Work& work) {
    const bool hasRead = reader_.read(symbols_[index], matcher_, board, work);
    if (index == symbols_.size() - 1) symbols_.pop();
    // The seeds that its guard has covered may be those of the next symbol.
    if (hasRead) guards_[lastGuard_].guard.edge.resize(1);
    const Box box = Box::around(reader_.corners());
    const auto isOnIt = [&box](const Box& symbol) { return symbol.holds(box.centre()); };
    if (hasRead || std::any_of(failed_.begin(), failed_.end(), isOnIt)) return;
    if (!work.require(failed_.push(box.grown(box.longerSide() / 4)))) return;
    for (int i = 0; i < guards_.size(); ++i) {
      const Point top = guards_[i].guard.edge[0];
      if (!guards_[i].isTried && failed_.back().holds(top))
        board.propose({Box::around(top, 0), score::kLikely, i, AtLikelyGuard});
    }
    for (int i = 0; i < seeds_.size(); ++i) {
      if (failed_.back().holds(seeds_[i].left)) board.propose(atSeed(i, AtLikelySeed, board));
    }
  }

  SeedFinder finder_;
  GuardTracer tracer_;
  SlantFinder slantFinder_;
  Matcher matcher_;
  SymbolReader reader_;
  List<Seed> seeds_;
  List<Traced> guards_;
  List<Symbol> symbols_;
  int lastGuard_ = 0;  ///< That of the newest symbol.
  List<Box> failed_;   ///< Around the symbols that did not read.
};

}  // namespace

std::unique_ptr<Family> makePdf417Family(const Options& /*options*/) {
  return std::unique_ptr<Family>(new (std::nothrow) Pdf417Family);
}

}  // namespace guardbar
