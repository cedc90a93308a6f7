#include "linear/search/inspector.hpp"

#include <algorithm>

#include "image/contrast.hpp"
#include "image/gamma.hpp"
#include "linear/locate/slivers.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

constexpr int kMostCropRows = 160;
/// Regions whose lines agree less than this, and that gave no characters, are not shown.
constexpr float kLeastAgreement = 0.5F;

void cropAlong(const Pyramid& pyramid, Line line, Point down, float height, Samples& row, GrayImage& crop) {
  crop.width = line.count;
  crop.height = std::clamp(static_cast<int>(height / lengthOf(line.step)), 1, kMostCropRows);
  crop.pixels.resize(static_cast<std::size_t>(crop.width) * crop.height);
  const float rowStep = height / static_cast<float>(crop.height);
  line.origin = line.origin - down * ((height - rowStep) / 2);
  std::uint8_t* pixel = crop.pixels.data();
  for (int y = 0; y < crop.height; ++y, line.origin = line.origin + down * rowStep) {
    sampleLine(pyramid, line, {}, row.data());
    for (int x = 0; x < crop.width; ++x) *pixel++ = static_cast<std::uint8_t>(row[x]);
  }
  stretchContrast(crop.pixels);
}

/// `toSample` turns the candidate's bounds into samples of the recorded profile.
template <typename ToSample>
void recordCharacters(const Candidate& candidate, ToSample toSample, InspectedRegion& region) {
  const Symbology& symbology = *candidate.symbology;
  constexpr int kMostWidths = kMaxCharacters * (kMaxElements + 1);
  region.widths.resize(kMostWidths);
  region.edges.resize(kMostWidths + 1);
  region.characters.resize(candidate.values.size());
  int count = 0;
  for (int index = 0; index < candidate.values.size(); ++index) {
    const Alphabet& alphabet = candidate.alphabetOf(index);
    const int value = candidate.values[index];
    const bool isDigit = alphabet.sets[0] != 0;
    const int first = count;
    region.characters[index] = {first, elementsIn(candidate.patternOf(index)), isDigit ? value % 10 : value,
                                alphabet.isGuard ? '|' : alphabet.sets[isDigit ? value / 10 : 0],
                                candidate.complete ? candidate.evidence[index] : 0};
    const Pattern pattern = candidate.patternOf(index);
    for (int i = 0; i < elementsIn(pattern); ++i)
      region.widths[count++] = widthOf(symbology, pattern, elementsIn(pattern), i, candidate.proportions);
    if (symbology.gaps && index + 1 < candidate.values.size())
      region.widths[count++] = candidate.proportions.gap;

    float modules = 0;
    for (int i = first; i < count; ++i) modules += region.widths[i];
    region.edges[first] = toSample(candidate.bounds[index]);
    const float module = (toSample(candidate.bounds[index + 1]) - region.edges[first]) / modules;
    for (int i = first; i < count; ++i) region.edges[i + 1] = region.edges[i] + module * region.widths[i];
  }
  region.widths.resize(count);
  region.edges.resize(count + 1);
}

/// Draws the model into `light`, which outside the symbol keeps the level at the model's ends.
void drawModel(const Profile& gray, Candidate candidate, ModelFit& fit, Samples& light) {
  Light profile;
  profile.assign(gray);
  Work work(0);
  if (!fit.refine(profile, candidate, work)) return;
  const SymbolModel& model = fit.model();
  const bool backwards = candidate.start() > candidate.end();
  int cell = 0;
  for (int i = 0; i < profile.size(); ++i) {
    const auto position = static_cast<float>(backwards ? profile.size() - 1 - i : i);
    const auto shareOfCell = [&] {
      const float from = model.positionOf(static_cast<float>(cell) + 0.5F);
      return (position - from) / (model.positionOf(static_cast<float>(cell) + 1.5F) - from + kTiny);
    };
    while (cell + 2 < model.cells() && shareOfCell() > 1) ++cell;
    const float share = std::clamp(shareOfCell(), 0.0F, 1.0F);
    light[i] = model.modelledLight(cell) * (1 - share) + model.modelledLight(cell + 1) * share;
  }
}

void record(const Look& look, Searcher& searcher, Samples& row, InspectedRegion& region) {
  const Strip& strip = look.strip;
  const Reading& reading = look.reading;
  const Candidate& candidate = reading.candidate;
  const Scan& scan = look.scan;
  const bool found = candidate.symbology != nullptr;
  const bool backwards = found && candidate.start() > candidate.end();
  const int size = scan.line.count;
  const auto toSample = [&](float position) {
    return backwards ? static_cast<float>(size - 1) - position : position;
  };

  region.corners = strip.corners();
  const float direction = backwards ? -1 : 1;
  const Point toMiddle =
      strip.bars * (cross(strip.axis, strip.centre - scan.line.origin) / cross(strip.axis, strip.bars));
  cropAlong(searcher.pyramid(), {scan.line.at(toSample(0)) + toMiddle, scan.line.step * direction, size},
            strip.bars * direction, strip.height, row, region.crop);

  const auto [darkest, lightest] = std::minmax_element(scan.profile.gray.begin(), scan.profile.gray.end());
  const float black = lightOf(*darkest);
  const float range = lightOf(*lightest) - black + kTiny;
  const auto scaled = [&](float level) {
    return found && candidate.inverted ? 1 - (level - black) / range : (level - black) / range;
  };
  region.profile.resize(size);
  for (int i = 0; i < size; ++i)
    region.profile[i] = scaled(lightOf(scan.profile.gray[backwards ? size - 1 - i : i]));
  region.failure = reading.failure;
  region.method = found ? candidate.method : Method::None;
  region.model.resize(region.method == Method::ModelFit ? size : 0);
  if (!found) return;

  recordCharacters(candidate, toSample, region);
  if (!region.model.empty()) drawModel(scan.profile, candidate, searcher.fit(), row);
  for (std::size_t i = 0; i < region.model.size(); ++i) region.model[i] = scaled(row[i]);
  region.content = reading.interpretation.content;
  if (!candidate.complete || region.content.text.empty())
    region.content.format = candidate.symbology->formats.first();
  region.expectedCheck = reading.interpretation.expectedCheck;
  region.foundCheck = reading.interpretation.foundCheck;
  region.pixelsPerModule = candidate.module * lengthOf(scan.line.step);
  region.blur = candidate.complete ? candidate.blur : 0;
  region.residual = candidate.complete ? candidate.residual : 1;
}

void recordMap(const GradientMap& map, Inspection& inspection) {
  GrayImage& image = inspection.gradientMap;
  inspection.cellSize = kCellSize;
  image.width = map.width();
  image.height = map.height();
  image.pixels.resize(static_cast<std::size_t>(image.width) * image.height);
  for (int y = 0; y < image.height; ++y)
    std::copy_n(map.scores() + map.cellAt(0, y), image.width, &image.pixels[y * image.width]);
}

}  // namespace

void BarInspector::begin(Inspection* inspection) {
  inspection_ = inspection;
  entries_.clear();
  if (inspection != nullptr) inspection->regions = std::vector<InspectedRegion>(kMostRegions);
}

void BarInspector::note(int target, const Look& look, Searcher& searcher) {
  if (inspection_ == nullptr) return;
  const Reading& reading = look.reading;
  const bool isBars = look.scan.agreement >= kLeastAgreement || reading.candidate.complete;
  // Slivers are many looks at the same bars, and matter only when one reads.
  const bool isFailedSliver = look.strip.height <= kSliverHeight && !reading.convincing();
  if (!isBars || isFailedSliver || look.scan.line.count < 2) return;
  const float distance = reading.convincing() ? 0 : distanceOf(reading);
  auto* entry = std::find_if(entries_.begin(), entries_.end(),
                             [target](const auto& known) { return known.target == target; });
  if (entry == entries_.end() ? !entries_.push({target, distance}) : distance >= entry->distance) return;
  entry->distance = distance;
  Samples row;
  record(look, searcher, row, inspection_->regions[entry - entries_.begin()]);
}

void BarInspector::conclude(Board& board) {
  if (inspection_ == nullptr) return;
  Inspection& inspection = *inspection_;
  if (const GradientMap* map = board.survey.gradients(0, board.budget)) recordMap(*map, inspection);

  // A failed look at bars that another look read is of no interest.
  int kept = 0;
  for (int i = 0; i < entries_.size(); ++i) {
    InspectedRegion& region = inspection.regions[i];
    const Barcode* read = nullptr;
    board.codes.anyNear(Box::around(region.corners), [&](int index) {
      const Barcode& barcode = board.codes.barcode(index);
      if (board.codes.entry(index).family == board.family &&
          (contains(barcode.corners, centreOf(region.corners)) ||
           contains(region.corners, centreOf(barcode.corners))))
        read = &barcode;
      return read != nullptr;
    });
    if (read != nullptr && region.failure != Failure::None) continue;
    if (region.failure == Failure::None) {
      // A row of a stacked symbol does not stand alone.
      if (read == nullptr) {
        region.failure = Failure::GuardPattern;
      } else if (region.content.text.empty() || region.content.text == read->text) {
        region.content = static_cast<const Content&>(*read);
      }
    }
    if (kept != i) inspection.regions[kept] = std::move(region);
    ++kept;
  }
  while (static_cast<int>(inspection.regions.size()) > kept) inspection.regions.pop_back();
}

}  // namespace guardbar
