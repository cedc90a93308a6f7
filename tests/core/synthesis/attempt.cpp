#include "synthesis/attempt.hpp"

#include <array>
#include <cstdio>
#include <memory>
#include <new>

namespace synthesis {

using namespace guardbar;

Attempt attempt(const Trial& trial, Effort effort) {
  const auto reader = std::make_unique<Reader>(trial.options);
  if (!reader->reserve()) throw std::bad_alloc();
  Work work(1e9F);
  const Reading reading = reader->read(trial.profile(), {.effort = effort, .source = Source::Still}, work);

  // One row of a stacked symbol is never reported alone.
  const Content& content = reading.interpretation.content;
  if (!reading.convincing() || reading.interpretation.isRow) return {Outcome::Nothing, reading};
  const bool right =
      trial.mayRead && content.format == trial.symbol.format && content.text.view() == trial.symbol.text;
  return {right ? Outcome::Read : Outcome::Wrong, reading};
}

std::string describe(const Trial& trial, const Attempt& attempt) {
  constexpr std::array kMethods{"none", "edges", "fit"};
  constexpr std::array kFailures{"reported",    "guard",      "character", "parity",
                                 "check digit", "quiet zone", "evidence"};
  const Candidate& candidate = attempt.reading.candidate;
  const Content& content = attempt.reading.interpretation.content;
  float weakest = kCertain;
  for (const float evidence : candidate.evidence) weakest = std::min(weakest, evidence);

  std::array<char, 800> line{};
  std::snprintf(line.data(), line.size(),
                " -> %s %s \"%s\" by %s, blur %.2f, residual %.3f, worst %.3f, least evidence %.1f, "
                "blank %.1f%s and %.1f%s",
                kFailures[static_cast<int>(attempt.reading.failure)],
                std::string(content.symbologyIdentifier.view()).c_str(),
                std::string(content.text.view()).c_str(), kMethods[static_cast<int>(candidate.method)],
                candidate.blur, candidate.residual, candidate.worstResidual, weakest,
                candidate.before.modules, candidate.before.cut ? " (cut)" : "", candidate.after.modules,
                candidate.after.cut ? " (cut)" : "");
  return describe(trial) + line.data();
}

}  // namespace synthesis
