#pragma once

#include "grid/fit/field_step.hpp"
#include "grid/fit/module_solver.hpp"

namespace guardbar {

/// Asks which modules, blurred, best explain the light. It turns between the modules and the optics (the
/// sheet, the disc and the tone), and frees the optics only as the modules firm up. All that lasts is in the
/// `GridModel`, so one fitter serves many. Every call returns false when out of memory, or when the model has
/// come apart.
class GridFit {
 public:
  /// Fits the optics to the known modules alone. The model has its sheet placed, and `known` set. With `ink`,
  /// the sheet has its light from the thresholder too, and the modules start from these levels.
  [[nodiscard]] bool start(const Pyramid& pyramid, GridModel& model, const float* ink, Work& work);

  [[nodiscard]] bool round(const Pyramid& pyramid, GridModel& model, Work& work);

  /// Finds the model's symbol in the next frame, up to a few modules away.
  [[nodiscard]] bool carryOver(const Pyramid& pyramid, GridModel& model, Work& work);

 private:
  [[nodiscard]] bool prepare(const GridModel& model);
  [[nodiscard]] float workOfConvolution() const;
  void sample(const Pyramid& pyramid, const GridModel& model, Work& work);
  void guessLight(GridModel& model);
  void render(const GridModel& model, Work& work);
  void weigh(GridModel& model, Work& work);
  bool stepDisc(GridModel& model, Work& work);
  bool stepLight(GridModel& model, int degree, Work& work);
  bool stepShifts(GridModel& model, int degree, Work& work);
  template <typename Add>
  const Point* solveFields(const Sheet& sheet, int degree, Work& work, Add add);

  Lattice lattice_{{}};
  Kernel kernel_;
  Buffer<simd::F32> memory_;
  simd::F32* darkness_ = nullptr;  ///< z: the light at each sample, from 0 for paper to 1 for ink.
  simd::F32* present_ = nullptr;   ///< 1 where a cell has a sample inside the image, else 0.
  simd::F32* blurred_ = nullptr;   ///< x = K * m.
  simd::F32* errors_ = nullptr;    ///< z less the model.
  simd::F32* weights_ = nullptr;
  std::array<simd::F32*, Disc::Count> slopes_{};  ///< Of x, by each of the disc's parameters.
  Buffer<float> variances_;
  ModuleSolver solver_;
  FieldStep fields_;
  Regression fit_;
};

}  // namespace guardbar
