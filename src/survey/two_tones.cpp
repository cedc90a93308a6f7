#include "survey/two_tones.hpp"

#include <algorithm>
#include <array>

namespace guardbar {
namespace {

constexpr int kPatchSide = 6;
constexpr int kPatchesEachWay = 5;
/// Of the pixels, in the middle third of their patch's range. Noise has a half there, and sharp print a
/// tenth.
constexpr float kMostShareInMiddle = 0.33F;

}  // namespace

bool hasTwoTones(GrayView image) {
  constexpr int kPatches = kPatchesEachWay * kPatchesEachWay;
  if (std::min(image.width, image.height) < kPatchSide) return false;
  const auto firstOf = [](int patch, int pixels) {
    return (pixels - kPatchSide) * (2 * patch + 1) / (2 * kPatchesEachWay);
  };
  std::array<int, kPatchSide * kPatchSide> grays;
  int inMiddle = 0;
  for (int patch = 0; patch < kPatches; ++patch) {
    const int left = firstOf(patch % kPatchesEachWay, image.width);
    const int top = firstOf(patch / kPatchesEachWay, image.height);
    int darkest = 255;
    int lightest = 0;
    for (int i = 0; i < kPatchSide * kPatchSide; ++i) {
      grays[i] = image.row(top + i / kPatchSide)[left + i % kPatchSide];
      darkest = std::min(darkest, grays[i]);
      lightest = std::max(lightest, grays[i]);
    }
    for (const int gray : grays)
      inMiddle += 3 * std::abs(2 * gray - darkest - lightest) <= lightest - darkest ? 1 : 0;
  }
  return static_cast<float>(inMiddle) < kMostShareInMiddle * kPatches * grays.size();
}

}  // namespace guardbar
