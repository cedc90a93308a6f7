#pragma once

#include <array>
#include <string>
#include <vector>

#include "linear/profile/profile.hpp"
#include "synthesis/profile.hpp"
#include "synthesis/symbol.hpp"

namespace synthesis {

enum class Case : std::uint8_t {
  Valid,
  WrongCheck,   ///< One character is replaced by another of its alphabet.
  Cut,          ///< By the edge of the image, or by a finger.
  OtherFormat,  ///< One that is disabled, or that guardbar does not read.
  RandomBars,
};

constexpr std::array kCaseNames{"valid", "wrong check", "cut", "other format", "random bars"};
constexpr float kMostBlur = 1.6F;

/// One simulated profile. Everything about it follows from its seed.
struct Trial {
  std::uint64_t seed = 0;
  Case kind = Case::Valid;
  std::string formatName;
  Symbol symbol;
  bool mayRead = false;  ///< Whether the symbol's own text is a right reading.
  guardbar::Options options;
  Exposure exposure;
  std::vector<float> gray;
  bool cutAtStart = false;
  bool cutAtEnd = false;

  [[nodiscard]] guardbar::Profile profile() const { return {gray, cutAtStart, cutAtEnd}; }
};

/// What a trial is drawn as. A profile crosses one row, so only images have stacked symbols.
enum class Medium : std::uint8_t { Profile, Image };

/// With `Every`, all formats are named, and half of the symbols are of those that are read only by name.
enum class Formats : std::uint8_t { Default, Every };

Trial trialOf(std::uint64_t seed, Medium medium = Medium::Profile, Formats formats = Formats::Default);

/// What was drawn, in a few words.
std::string describe(const Trial& trial);

}  // namespace synthesis
