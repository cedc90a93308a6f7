#include "films.hpp"

#include <cstdio>
#include <iostream>
#include <map>
#include <mutex>
#include <stdexcept>

#include "synthesis/film_plots.hpp"
#include "synthesis/film_score.hpp"

using namespace synthesis;

namespace {

/// A count, and then for each barcode its text in hexadecimal after an x, its id, and its centre.
std::vector<Mention> readMentions() {
  std::size_t count = 0;
  std::cin >> count;
  std::vector<Mention> mentions(count);
  for (Mention& mention : mentions) {
    std::string hex;
    std::cin >> hex >> mention.id >> mention.centre.x >> mention.centre.y;
    for (std::size_t i = 1; i < hex.size(); i += 2)
      mention.text += static_cast<char>(std::stoi(hex.substr(i, 2), nullptr, 16));
  }
  if (!std::cin) throw std::runtime_error("the standard input gave no answer to a frame");
  return mentions;
}

/// Another program is the stream. Each frame goes out as a line and its pixels, and the events and the
/// visible codes come back.
FilmScore scoreThroughPipes(const Film& film) {
  return scoreFilm(film, [&film](const Photo& frame, double timeMs) {
    std::printf("frame %d %d %.3f %d\n", frame.width, frame.height, timeMs, film.countsCopies ? 1 : 0);
    std::cout.write(reinterpret_cast<const char*>(frame.pixels.data()), std::ssize(frame.pixels)).flush();
    return Answer{readMentions(), readMentions()};
  });
}

void dumpFilm(std::uint64_t seed) {
  const Film film = filmOf(seed);
  Projector projector(film);
  for (int frame = 0; frame < std::ssize(film.frames); ++frame)
    projector.frame(frame).save(std::to_string(seed) + "-" + std::to_string(1000 + frame).substr(1) + ".pgm");
}

void printRow(const std::string& name, const FilmScore& score) {
  std::printf("| %-7s | %13d | %6d | %8d | %5d | %9d | %12d | %10.1f%% | %7.1f%% |\n", name.c_str(),
              score.presentations, score.missed, score.repeated, score.wrong, score.wrongIds, score.slowest,
              100 * score.shareOnOwnCode(), 100 * score.shareOutlined());
}

}  // namespace

void simulateFilms(const Settings& settings) {
  if (settings.dump) return dumpFilm(*settings.dump);
  std::map<std::string, FilmScore> scores;
  std::mutex scoresMutex;
  forEachSeed(settings, [&](std::uint64_t seed) {
    const std::string name = std::string(plotOf(seed).name) + ' ' + nameOf(codeTypeOf(seed));
    if (name.find(settings.only) == std::string::npos) return;
    const Film film = filmOf(seed);
    const FilmScore score = settings.isPiped ? scoreThroughPipes(film) : scoreFilm(film);

    const std::lock_guard lock(scoresMutex);
    scores[plotOf(seed).name].add(score);
    if (score.wrong == 0 && (!settings.misses || score.faults.empty())) return;
    std::printf(
        "%s %s, %s: %d presentations, %d missed, %d repeated, %d wrong ids, %d of %d visible astray\n%s",
        score.wrong > 0 ? "WRONG" : "faulty", std::to_string(seed).c_str(), name.c_str(), score.presentations,
        score.missed, score.repeated, score.wrongIds, score.visible - score.onOwnCode, score.visible,
        score.faults.c_str());
  });

  std::puts(
      "\n| Film    | Presentations | Missed | Repeated | Wrong | Wrong ids | Slowest read | On own code | "
      "Outlined |\n"
      "| ------- | ------------: | -----: | -------: | ----: | --------: | -----------: | ----------: | "
      "-------: |");
  FilmScore total;
  for (const Plot& plot : plots()) {
    if (!scores.contains(plot.name)) continue;
    printRow(plot.name, scores[plot.name]);
    total.add(scores[plot.name]);
  }
  printRow("All", total);
}
