#pragma once

#include <array>

#include "grid/find/outline.hpp"

namespace guardbar {

/// How many modules an outline holds. All edges in a symbol lie on its grid's lines, so the squared curvature
/// of the light, summed along those lines, repeats once a module. That outlasts the timing patterns under
/// blur.
class Pitch {
 public:
  Pitch(const Pyramid& pyramid, const Outline& outline, Work& work);

  /// How clearly so many modules lie across (from corner 0 to 1) and down. Chance gives about 1.
  [[nodiscard]] float clarity(int across, int down) const;

 private:
  static constexpr int kMostSamples = 640;
  struct Profile {
    int count = 0;
    std::array<float, kMostSamples> energy;  ///< Less its mean, and in units of what chance gives.
  };

  static void measure(const Pyramid& pyramid, const Outline& outline, int axis, Profile& profile, Work& work);
  static float harmonic(const Profile& profile, int cycles);

  std::array<Profile, 2> profiles_;
};

}  // namespace guardbar
