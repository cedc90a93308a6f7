#pragma once

#include <catch2/catch.hpp>

#include "linear/read/candidate.hpp"
#include "synthesis/characters.hpp"
#include "synthesis/samples.hpp"

/// What a reader would make of a sharp, clean symbol with ample blanks.
inline guardbar::Candidate candidateOf(const guardbar::Symbology& symbology, const synthesis::Symbol& symbol,
                                       float evidence = 50) {
  guardbar::Candidate candidate;
  candidate.symbology = &symbology;
  candidate.method = guardbar::Method::ModelFit;
  candidate.complete = true;
  const auto characters = synthesis::divide(symbology, symbol.widths());
  REQUIRE(characters);
  for (const guardbar::Value value : characters->values) {
    candidate.values.push(value);
    candidate.evidence.push(evidence);
  }
  candidate.blur = 0.3F;
  candidate.residual = 0.005F;
  candidate.worstResidual = 0.01F;
  candidate.worstCharacter = 1;
  candidate.before = candidate.after = {.modules = 15, .cleanModules = 15};
  return candidate;
}
