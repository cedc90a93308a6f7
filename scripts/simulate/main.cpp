// Measures the verdict: how often simulated profiles, stills and clips are read, and how often wrongly.
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <optional>
#include <string_view>

#include "films.hpp"
#include "labels.hpp"
#include "report.hpp"
#include "synthesis/clip.hpp"
#include "synthesis/film_plots.hpp"
#include "synthesis/matrix_clip.hpp"
#include "tickets.hpp"

using namespace synthesis;
using guardbar::Effort;

namespace {

constexpr const char* kHelp = R"(simulate [options]

Each seed gives one symbol and a way of seeing it. Every wrong read is listed with its seed.

  --as name      profiles, stills, or clips of 30 frames (profiles); or labels or label-clips, which
                 hold several codes, a damaged one, or a stacked or 2D symbol; or pages or screens, which
                 are large photos of Aztec and PDF417 among text, and frames of Aztec on a phone;
                 or films, which are crowds and moving scenes, and are scored as a stream follows them
  --2d           2D symbols, as stills or as clips of 12 frames
  --count n      the number of seeds (200000; for films, one for each plot and format)
  --every        names every format, and draws the rare ones too: those that are read only by name, and with
                 --2d MaxiCode, MicroPDF417, composite symbols and film edges
  --first n      the first seed (0)
  --threads n    (one for each processor)
  --only text    only the seeds whose case, format or kind of label contains the text, such as "cut" or "EAN-8"
  --effort name  for profiles: edges, quick or deep (deep)
  --misses       also lists the valid symbols that did not read, and each fault in a film
  --piped        for films: writes each frame to the standard output, and reads what a stream made of it
  --dump seed    describes one seed; prints its profile, or writes its first frame to <seed>.pgm,
                 or each frame of a film to <seed>-<frame>.pgm
)";

bool parseNumber(const char* text, std::uint64_t& number) {
  char* end = nullptr;
  number = std::strtoull(text, &end, 10);
  return *text >= '0' && *text <= '9' && *end == '\0';
}

bool isOfLabels(const Settings& settings) { return settings.as == "labels" || settings.as == "label-clips"; }
bool isOfTickets(const Settings& settings) { return settings.as == "pages" || settings.as == "screens"; }

/// Returns false when the flag or its value is unknown.
bool set(Settings& settings, std::string_view flag, const char* value) {
  if (flag == "--count") return parseNumber(value, settings.count) && settings.count > 0;
  if (flag == "--first") return parseNumber(value, settings.first);
  if (flag == "--threads") return parseNumber(value, settings.threads) && settings.threads > 0;
  if (flag == "--dump") return parseNumber(value, settings.dump.emplace());
  if (flag == "--as") {
    settings.as = value;
    return settings.as == "profiles" || settings.as == "stills" || settings.as == "clips" ||
           settings.as == "films" || isOfLabels(settings) || isOfTickets(settings);
  }
  if (flag == "--effort") {
    const std::string_view name = value;
    settings.effort = name == "edges" ? Effort::Edges : name == "quick" ? Effort::Quick : Effort::Deep;
    return settings.effort != Effort::Deep || name == "deep";
  }
  settings.only = value;
  return flag == "--only";
}

std::optional<Settings> parse(int count, char** arguments) {
  Settings settings;
  for (int i = 1; i < count; ++i) {
    const std::string_view flag = arguments[i];
    if (flag == "--misses") {
      settings.misses = true;
    } else if (flag == "--piped") {
      settings.isPiped = true;
    } else if (flag == "--every") {
      settings.formats = Formats::Every;
    } else if (flag == "--2d") {
      settings.is2d = true;
    } else if (i + 1 == count || !set(settings, flag, arguments[++i])) {
      return std::nullopt;
    }
  }
  if (settings.is2d && settings.as == "profiles") settings.as = "stills";
  if (settings.count == 0)
    settings.count = settings.as == "films" ? plots().size() * codeTypes().size() : 200'000;
  if (settings.isPiped) settings.threads = 1;
  return settings;
}

struct Finding {
  Outcome outcome;
  std::string description;
};

Finding run(const Trial& trial, const Settings& settings) {
  const auto finding = [&trial](const auto& result) {
    return Finding{result.outcome, describe(trial, result)};
  };
  if (settings.as == "profiles") return finding(attempt(trial, settings.effort));
  return finding(settings.as == "stills" ? viewStill(trial) : viewClip(trial));
}

/// Nothing for a seed that `--only` leaves out.
std::optional<std::pair<Subject, Finding>> examine(std::uint64_t seed, const Settings& settings) {
  const auto isWanted = [&settings](const Subject& subject) {
    return (subject.caseName + ' ' + subject.formatName).find(settings.only) != std::string::npos;
  };
  if (settings.is2d) {
    const MatrixTrial trial = matrixTrialOf(seed, settings.formats);
    const Subject subject{static_cast<int>(trial.kind), trial.caseName(), trial.formatName(), trial.blur};
    if (!isWanted(subject)) return {};
    const MatrixViewing viewing = view(trial, settings.as == "clips");
    return {{subject, {viewing.outcome, viewing.description}}};
  }
  const Trial trial = trialOf(seed, settings.medium(), settings.formats);
  const int kind = static_cast<int>(trial.kind);
  const Subject subject{kind, kCaseNames[kind], trial.formatName, trial.exposure.blur.sigma};
  if (!isWanted(subject)) return {};
  return {{subject, run(trial, settings)}};
}

void dump(std::uint64_t seed, const Settings& settings) {
  if (settings.is2d) {
    std::printf("%s\n",
                view(matrixTrialOf(seed, settings.formats), settings.as == "clips").description.c_str());
    return frameOf(matrixTrialOf(seed, settings.formats), 0).save(std::to_string(seed) + ".pgm");
  }
  const Trial trial = trialOf(seed, settings.medium(), settings.formats);
  std::printf("%s\n", run(trial, settings).description.c_str());
  if (settings.as != "profiles") return Clip(trial).nextFrame().save(std::to_string(seed) + ".pgm");
  for (const float gray : trial.gray) std::printf("%.1f ", gray);
  std::printf("\n");
}

void simulate(const Settings& settings) {
  Report report(settings.is2d ? Report::kMatrixBands : Report::kLinearBands);
  std::mutex reportMutex;
  forEachSeed(settings, [&](std::uint64_t seed) {
    const auto examined = examine(seed, settings);
    if (!examined) return;
    const auto& [subject, result] = *examined;

    const std::lock_guard lock(reportMutex);
    report.add(subject, result.outcome);
    const bool wrong = result.outcome == Outcome::Wrong;
    if (wrong || (settings.misses && subject.kind == 0 && result.outcome == Outcome::Nothing)) {
      std::printf("%s %s, %s\n", wrong ? "WRONG" : "missed", std::to_string(seed).c_str(),
                  result.description.c_str());
      std::fflush(stdout);
    }
  });
  report.print(std::string(settings.as));
}

}  // namespace

int main(int count, char** arguments) {
  const std::optional<Settings> settings = parse(count, arguments);
  if (!settings) {
    std::fputs(kHelp, stderr);
    return 2;
  }
  if (isOfLabels(*settings)) {
    simulateLabels(*settings);
  } else if (isOfTickets(*settings)) {
    simulateTickets(*settings);
  } else if (settings->as == "films") {
    simulateFilms(*settings);
  } else if (settings->dump) {
    dump(*settings->dump, *settings);
  } else {
    simulate(*settings);
  }
}
