#include <algorithm>

#include "linear/read/fit/beam_limits.hpp"
#include "linear/read/fit/beam_search.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {

using namespace beam;

float BeamSearch::errorOfFinder(const Light& light, const Trial& trial, Work& work) {
  const Symbology& symbology = *trial.symbology;
  const int index = symbology.firstFinder();
  int modules = 0;
  int elements = 0;
  for (int i = 0; i < index; ++i) {
    modules += symbology.alphabetAt(i)->width();
    elements += symbology.alphabetAt(i)->elements;
  }
  const bool inBar = elements % 2 == 0;
  // Before the finder lies a module of the other colour, and before that either is as likely.
  const Tail& ofEdge = templates_.firstTail(trial.blurLevel);
  Tail tail{};
  for (int i = 0; i + kCellsPerModule < kTailCells; ++i)
    tail[i] = (inBar ? 1.0F : -1.0F) * (ofEdge[i] - ofEdge[i + kCellsPerModule] / 2);
  const float position = trial.start + trial.module * static_cast<float>(modules);

  const TemplateGroup& group =
      templates_.of(symbology, *symbology.alphabetAt(index), false, 0, trial.blurLevel)[0];
  const float variance = cellVarianceAt(trial.blurLevel);
  const Window window(light, firstEstimate(position, trial.module, trial.levels, tail), inBar,
                      lagOf(trial.blurLevel), group.window, variance);
  work.spend(workOf(group));
  float least = kHuge;
  for (int first = 0; first < group.count; first += 4) {
    const auto [error, correction] = window.match(group.picturesFrom(first));
    for (int lane = 0; lane < std::min(4, group.count - first); ++lane) {
      if (std::abs(correction[Drift::kGain][lane]) < Motion::kMostGain) least = std::min(least, error[lane]);
    }
  }
  return least / static_cast<float>(group.window);
}

}  // namespace guardbar
