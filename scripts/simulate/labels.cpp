#include "labels.hpp"

#include <cstdio>
#include <mutex>

#include "synthesis/label.hpp"

using namespace synthesis;

namespace {

/// Enough for each kind of search to have its turn twice.
constexpr int kFrames = 10;

struct Counts {
  int labels = 0;
  int codes = 0;
  int reads = 0;
  int wrong = 0;
};

Score run(const Label& label, const Settings& settings) {
  return settings.as == "labels" ? scoreStill(label) : scoreClip(label, kFrames);
}

void print(const char* title, std::uint64_t seed, const LabelKind& kind, const Label& label,
           const Score& score) {
  std::printf("%s %s, %s: \"%s\", blur %.2f, %.1f px -> %d of %zu%s\n", title, std::to_string(seed).c_str(),
              kind.name, label.symbols.empty() ? "" : label.symbols[0].text.c_str(), label.shot.blur,
              label.shot.pixelsPerModule, score.reads, label.symbols.size(), score.wrong.c_str());
  std::fflush(stdout);
}

}  // namespace

void simulateLabels(const Settings& settings) {
  const std::span<const LabelKind> kinds = labelKinds();
  if (settings.dump) {
    const LabelKind& kind = kinds[*settings.dump % kinds.size()];
    const Label label = labelOf(kind.name, *settings.dump);
    print("seed", *settings.dump, kind, label, run(label, settings));
    Random random(0);
    return label.sheet.photograph(label.shot, random).save(std::to_string(*settings.dump) + ".pgm");
  }

  std::vector<Counts> counts(kinds.size());
  std::mutex mutex;
  forEachSeed(settings, [&](std::uint64_t seed) {
    const LabelKind& kind = kinds[seed % kinds.size()];
    if (std::string_view(kind.name).find(settings.only) == std::string_view::npos) return;
    const Label label = labelOf(kind.name, seed);
    const Score score = run(label, settings);
    const auto codes = static_cast<int>(label.symbols.size());

    const std::lock_guard lock(mutex);
    Counts& row = counts[seed % kinds.size()];
    row = {row.labels + 1, row.codes + codes, row.reads + score.reads,
           row.wrong + (score.wrong.empty() ? 0 : 1)};
    if (!score.wrong.empty()) {
      print("WRONG", seed, kind, label, score);
    } else if (settings.misses && kind.isReadable && score.reads < codes) {
      print("missed", seed, kind, label, score);
    }
  });

  std::printf("\n| Kind             | Labels |  Codes |  Reads | Wrong |\n");
  std::printf("| ---------------- | -----: | -----: | -----: | ----: |\n");
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const Counts& row = counts[i];
    if (row.labels > 0)
      std::printf("| %-16s | %6d | %6d | %6d | %5d |\n", kinds[i].name, row.labels, row.codes, row.reads,
                  row.wrong);
  }
}
