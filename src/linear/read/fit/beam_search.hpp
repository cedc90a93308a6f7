#pragma once

#include <array>

#include "base/work.hpp"
#include "linear/read/fit/drift_filter.hpp"

namespace guardbar {

/// Where a symbol may lie, and how to look for it.
struct Trial {
  const Symbology* symbology = nullptr;
  float start = 0;   ///< The outer edge of the first bar, in samples.
  float end = 0;     ///< That of the last bar, as far as is known.
  float module = 0;  ///< In samples, negative to read backwards.
  Levels levels;     ///< At the start.
  int blurLevel = 0;
  int beamWidth = 0;
  bool deep = false;  ///< Allows for rare proportions and sharply bent labels.
};

/// Finds the characters whose blurred picture best explains the light, one character at a time. Each
/// hypothesis in the beam carries a Kalman filter over its position, module width, paper and contrast, so
/// it follows perspective, cans and uneven light, and the symbol's length need not be known.
class BeamSearch {
 public:
  static constexpr int kMaxBeamWidth = 24;
  static constexpr int kMaxSteps = 128;

  /// Returns false when out of memory.
  [[nodiscard]] bool reserve() { return templates_.reserve(); }

  /// Sets the candidate's characters and bounds, and as its residual the mean misfit of a cell. Returns
  /// false when every hypothesis grew much worse than `worstMisfit`.
  bool run(const Light& light, const Trial& trial, float worstMisfit, Candidate& candidate, Work& work);

  /// For a format that is found by finders: the mean squared error of a cell of the first, where the trial
  /// puts it. This takes far less time than searching the character before it.
  float errorOfFinder(const Light& light, const Trial& trial, Work& work);

 private:
  static constexpr int kMostInGroup = 128;

  struct Hypothesis {
    Estimate estimate;
    float trend;  ///< The relative change of the module from one character to the next.
    float cost;
    int cells;
    int style;        ///< Index into `kStyles`.
    Pattern partial;  ///< The elements so far of a character that is given by a rule, and their width.
    int partialCells;
  };

  /// A hypothesis with one more character, kept small until it is known to survive.
  struct Extension {
    simd::F32 correction;
    float cost;
    float rank;
    float position;
    int parent;
    int match;  ///< Index into `matches_`.
    int value;
  };

  /// One hypothesis against one group of templates.
  struct Match {
    Covariance covariance;
    const TemplateGroup* group;
  };

  struct Step {
    float start;
    std::uint16_t value;
    std::uint8_t parent;
  };

  void seed();
  void step(const Alphabet& alphabet, bool isStop, Work& work);
  void extend(int parent, const TemplateGroup& group, bool isStop, Work& work);
  void matchAgainIfMoved(const Estimate& estimate, const TemplateGroup& group, float mostError, Work& work);
  void matchAll(const Estimate& estimate, const TemplateGroup& group, simd::F32 guess, Work& work);
  [[nodiscard]] bool mayEndAt(const Estimate& estimate, float end, bool isStop) const;
  [[nodiscard]] simd::F32 missOfEnd(simd::F32 position, simd::F32 cell, int cellsSoFar) const;
  void offer(const Extension& extension);
  void advance(int elements);
  void trace(Candidate& candidate) const;

  Templates templates_;
  const Light* light_ = nullptr;
  Trial trial_;
  float totalCells_ = 0;  ///< Of a symbol of fixed length, else 0.
  bool inBar_ = true;     ///< Whether the next character begins with a bar.
  float cutoff_ = 0;      ///< The rank above which an extension cannot survive.
  float cellAllowance_ = 0;
  FixedVector<Hypothesis, kMaxBeamWidth> beam_;
  FixedVector<Hypothesis, kMaxBeamWidth> nextBeam_;
  FixedVector<Extension, kMaxBeamWidth> extensions_;
  FixedVector<Match, kWidestElement * kMaxBeamWidth> matches_;
  std::array<Window::Match, kMostInGroup / 4> results_{};  ///< Of the last group.
  std::array<std::array<Step, kMaxBeamWidth>, kMaxSteps> steps_{};

  struct Finish {
    Step step;
    int index;
    float end;
    float cost;
    float rank;
    int cells;
    int style;
  };
  Finish finish_{};
  int index_ = 0;                   ///< Of the step.
  const Alphabet* rule_ = nullptr;  ///< Set while the steps are pairs of elements of one character.
  int pairsLeft_ = 0;
};

}  // namespace guardbar
