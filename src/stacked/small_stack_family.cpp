#include "stacked/small_stack_family.hpp"

#include <algorithm>
#include <new>

#include "family/inspected_symbol.hpp"
#include "family/scores.hpp"
#include "stacked/composite/component_reader.hpp"
#include "stacked/composite/component_waits.hpp"
#include "stacked/film/film_edge.hpp"

namespace guardbar {
namespace {

using namespace pdf417;

/// The sweep sends a short scan line through each peak of the gradient map where the picture is busy. Those
/// find the sides of MicroPDF417 and the clocks of films.
enum Step : std::uint8_t { Sweep, AtSide, AtClock };
constexpr std::array<Allowance, AtClock + 1> kAllowances{
    {{1'500, 1'000, 200}, {4'000, 1'000, 2'000}, {6'000, 3'000, 1'000}}};
/// After the first look for a linear code, which is far more common.
constexpr float kScoreOfSweep = score::kLikely - 1.5F;
/// A side is worth that much at this likeness, and more or less by the difference.
constexpr float kUsualLikeness = 0.92F;
constexpr float kScorePerLikeness = 20;
constexpr float kLeastLikeness = 0.85F;

/// Sensor noise does not reach this score.
constexpr int kLeastPeak = 13;
/// In the pixels of a level: a short line's reach and step, the modules that it looks for, and how far beside
/// the peak it is sent for a film, whose tracks are low.
constexpr float kReach = 56;
constexpr float kStep = 0.75F;
constexpr float kLeastModule = 0.9F;
constexpr float kMostModule = 4.2F;
constexpr std::array kOffsets{0.0F, 4.0F, -4.0F};
/// Several peaks lie on one symbol, and a second try from another may read it.
constexpr int kMostTries = 2;
constexpr float kWorkPerCell = 0.002F;

/// For the 2D part of each linear code.
constexpr float kWorkPerComponent = 6'000;

class SmallStackFamily final : public Family {
 public:
  explicit SmallStackFamily(const Options& options)
      : formats_(options.formats), readsComposites_(options.composites) {}

  [[nodiscard]] std::span<const Allowance> allowances() const override { return kAllowances; }

  void propose(Board& board, std::span<const Carried> /*carried*/, Work& /*work*/) override {
    sides_.clear();
    clocks_.clear();
    tried_.clear();
    if (formats_.intersects(kSmallStackFormats))
      board.propose({Box::of(board.survey.picture()), kScoreOfSweep, board.pyramid().levels() - 1, Sweep});
  }

  void advance(const Proposal& candidate, Board& board, Work& work) override {
    if (candidate.step == Sweep) return sweep(candidate, board, work);
    const Point place = candidate.place.centre();
    const auto isOnIt = [place](const Quad& tried) { return contains(tried, place); };
    if (board.codes.covers(place) || std::count_if(tried_.begin(), tried_.end(), isOnIt) >= kMostTries)
      return;
    if (candidate.step == AtSide) return readMicro(sides_[candidate.item], board, work);
    if (const std::optional<Barcode> code =
            readFilmEdge(board.pyramid(), clocks_[candidate.item], line_, work)) {
      if (!board.codes.covers(centreOf(code->corners))) board.report(*code);
    } else {
      work.require(tried_.push(candidate.place.corners()));
    }
  }

  void conclude(Board& board) override {
    if (!readsComposites_) return;
    waits_.pass(board.elapsedMs);
    for (int i = 0; i < board.codes.size(); ++i) {
      const Codes::Entry& entry = board.codes.entry(i);
      if (!entry.isVerified && !entry.isWithdrawn && mayHaveComponent(board.codes.barcode(i)))
        complete(i, board);
    }
  }

 private:
  void sweep(Proposal candidate, Board& board, Work& work) {
    const int level = candidate.item;
    const GradientMap* map = board.survey.gradients(level, work);
    const BlockLight* light = board.survey.light(level, work);
    if (map == nullptr || light == nullptr) return;
    const auto pixel = static_cast<float>(1 << level);
    const int rows = std::min(map->height(), light->rows());
    const int columns = std::min(map->width(), light->columns());
    for (int done = 0; done < rows && !work.exhausted(); ++done) {
      const int y = (board.firstOf(rows) + done) % rows;
      const std::int16_t* isBusy = light->nearBusy(y);
      work.spend(kWorkPerCell * static_cast<float>(columns));
      for (int x = 0; x < columns; ++x) {
        const int cell = map->cellAt(x, y);
        const std::uint8_t* score = map->scores() + cell;
        if (isBusy[x] == 0 || *score < kLeastPeak || *score <= std::max(score[-1], score[-map->stride()]) ||
            *score < std::max(score[1], score[map->stride()]))
          continue;
        const Point centre = map->centreOf(cell) * pixel;
        if (!board.codes.covers(centre))
          scanAt(centre, halfAngle(map->doubledGradient(cell)), pixel, board, work);
      }
    }
    if (--candidate.item >= 0) board.propose(candidate);
  }

  void scanAt(Point centre, Point direction, float pixel, Board& board, Work& work) {
    for (const float offset : kOffsets) {
      line_.scan({board.pyramid(), work}, centre + turned(direction) * (offset * pixel), direction,
                 kReach * pixel, kStep * pixel);
      for (int way = 0; way < 4 && offset == 0 && formats_.has(Format::MicroPdf417); ++way, line_.reverse()) {
        const MicroSide side = micro_.findSide({board.pyramid(), work, way >= 2}, line_, kLeastModule * pixel,
                                               kMostModule * pixel);
        if (side.likeness < kLeastLikeness || !work.require(sides_.push(side))) continue;
        const Point half = (side.crossing.right - side.crossing.left) * 0.5F;
        board.propose({Box::around(side.crossing.left + half, lengthOf(half)),
                       kScoreOfSweep + kScorePerLikeness * (side.likeness - kUsualLikeness),
                       sides_.size() - 1, AtSide, true});
      }
      if (!formats_.has(Format::DxFilmEdge)) return;
      const std::optional<ClockSeed> clock = findEvenBars(line_);
      if (clock && work.require(clocks_.push(*clock)))
        board.propose({Box::around(clock->centre, 2 * lengthOf(clock->module)), kScoreOfSweep,
                       clocks_.size() - 1, AtClock, true});
    }
  }

  void readMicro(const MicroSide& side, Board& board, Work& work) {
    const Point half = (side.crossing.right - side.crossing.left) * 0.5F;
    std::array ends{side.crossing.left + half, side.crossing.left + half};
    const bool isInverted = side.isInverted;
    const MicroReader::Outcome outcome =
        micro_.readFrom({board.pyramid(), work, isInverted}, side, matcher_, ends);
    const Point margin = turned(half) * 0.2F;
    work.require(tried_.push({ends[0] - half - margin, ends[0] + half - margin, ends[1] + half + margin,
                              ends[1] - half + margin}));
    if (outcome.failure == Failure::GuardPattern) return;
    const Quad& corners = outcome.corners;
    if (board.codes.covers(centreOf(corners))) return;
    int barcode = -1;
    if (outcome.failure == Failure::None) {
      barcode = board.report(barcodeOf(Format::MicroPdf417, micro_.payload(), corners));
    } else if (board.isVideo && outcome.failure == Failure::ErrorCorrection) {
      const float module = lengthOf(micro_.pointAt(outcome.size, {1, 0}) - corners[0]);
      board.sight({corners, 1 - outcome.misfit, {module, outcome.optics.sigma}});
    }
    if (board.inspection == nullptr) return;
    inspectSymbol(
        {Format::MicroPdf417, corners, outcome.size.modules, outcome.size.rows, micro_.codewords(),
         outcome.failure, barcode, isInverted},
        [&](Point cell) { return micro_.pointAt(outcome.size, cell); }, board);
  }

  /// Adds its 2D part to a linear code of this picture, or withdraws the code while that is awaited.
  void complete(int index, Board& board) {
    Work work(kWorkPerComponent);
    const Barcode& linear = board.codes.barcode(index);
    if (!linear.composite.empty()) return;
    const ComponentReader::Outcome outcome =
        components_.read(board.pyramid(), linear, micro_, matcher_, work);
    if (!outcome.text.empty()) {
      board.budget.require(board.codes.setComposite(index, outcome.text));
    } else if (outcome.isThere && board.isVideo && waits_.shouldWait(linear)) {
      board.codes.withdraw(index);
      board.sight({linear.corners, 1});
    }
  }

  FormatSet formats_;
  bool readsComposites_;
  ScanLine line_;
  Matcher matcher_;
  MicroReader micro_;
  List<MicroSide> sides_;
  List<ClockSeed> clocks_;
  List<Quad> tried_;  ///< Around each side and clock that was tried.
  ComponentReader components_;
  ComponentWaits waits_;
};

}  // namespace

std::unique_ptr<Family> makeSmallStackFamily(const Options& options) {
  return std::unique_ptr<Family>(new (std::nothrow) SmallStackFamily(options));
}

}  // namespace guardbar
