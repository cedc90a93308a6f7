#include "synthesis/film_score.hpp"

#include <algorithm>
#include <set>

#include "guardbar/guardbar.hpp"
#include "image/geometry.hpp"

namespace synthesis {
namespace {

/// A code must fire when it is whole for so many frames.
constexpr int kFramesToRead = 5;
/// A code must not fire again when it was out of view for under the first, and must after the second.
constexpr int kFramesToRepeat = static_cast<int>(guardbar::Stream::kDefaultRepeatAfterMs / Film::kFrameMs);
constexpr int kShortAbsence = kFramesToRepeat - 2;
constexpr int kLongAbsence = kFramesToRepeat + 4;
constexpr int kMostFaultLines = 8;

/// What has happened to one code in its present presentation.
struct History {
  bool hasFired = false;
  bool mayFire = true;
  std::uint32_t id = 0;
  int wholeFrames = 0;
  int absentFrames = 0;  ///< In a row.
  int poorFrames = 0;    ///< In a row: absent, or cut.
};

class Judge {
 public:
  explicit Judge(const Film& film) : film_(film), prints_(film.prints()), histories_(prints_.size()) {
    for (const Print& print : prints_) {
      const auto isSameItem = [&](const Print& other) {
        return &other == &print || (print.hasGtin && !film.countsCopies && other.text == print.text);
      };
      items_.push_back(
          static_cast<int>(std::find_if(prints_.begin(), prints_.end(), isSameItem) - prints_.begin()));
    }
  }

  void note(int frame, const Answer& answer) {
    frame_ = frame;
    appearances_ = film_.appearances(frame);
    std::vector<Showing> showings(prints_.size(), Showing::Absent);
    for (std::size_t i = 0; i < prints_.size(); ++i)
      showings[items_[i]] = std::max(showings[items_[i]], appearances_[i].showing);

    for (const Mention& event : answer.events) noteEvent(event);
    std::vector<bool> isOutlined(prints_.size());
    for (const Mention& mention : answer.visible) noteVisible(mention, isOutlined);
    for (int item = 0; item < std::ssize(prints_); ++item) age(item, showings[item], isOutlined[item]);
  }

  FilmScore finish() {
    for (int item = 0; item < std::ssize(prints_); ++item) endPresentation(item);
    return score_;
  }

 private:
  /// The nearest print with the text, or -1.
  [[nodiscard]] int printOf(const Mention& mention) const {
    int nearest = -1;
    const auto distance = [&](int i) { return lengthOf(centreOf(appearances_[i].corners) - mention.centre); };
    for (int i = 0; i < std::ssize(prints_); ++i) {
      if (prints_[i].text != mention.text || appearances_[i].showing == Showing::Absent) continue;
      if (nearest < 0 || distance(i) < distance(nearest)) nearest = i;
    }
    return nearest;
  }

  void noteEvent(const Mention& event) {
    const int print = printOf(event);
    if (print < 0) return fault(score_.wrong, "wrong", event);
    if (!ids_.insert(event.id).second) fault(score_.wrongIds, "used id", event);
    History& history = histories_[items_[print]];
    if (!history.mayFire) fault(score_.repeated, "repeated", event);
    if (!history.hasFired) score_.slowest = std::max(score_.slowest, history.wholeFrames);
    history.hasFired = true;
    history.mayFire = false;
    history.poorFrames = 0;
    history.id = event.id;
  }

  void noteVisible(const Mention& mention, std::vector<bool>& isOutlined) {
    ++score_.visible;
    const int print = printOf(mention);
    if (print < 0 || !contains(appearances_[print].corners, mention.centre) || isOutlined[items_[print]])
      return describe("astray", mention);
    ++score_.onOwnCode;
    isOutlined[items_[print]] = true;
    if (mention.id != histories_[items_[print]].id) fault(score_.wrongIds, "other id", mention);
  }

  void age(int item, Showing showing, bool isOutlined) {
    History& history = histories_[item];
    if (showing == Showing::Whole) {
      ++history.wholeFrames;
      score_.held += history.hasFired ? 1 : 0;
      score_.outlined += history.hasFired && isOutlined ? 1 : 0;
    }
    history.absentFrames = showing == Showing::Absent ? history.absentFrames + 1 : 0;
    history.poorFrames = showing <= Showing::Cut ? history.poorFrames + 1 : 0;
    if (history.poorFrames >= kShortAbsence) history.mayFire = true;
    if (history.absentFrames == kLongAbsence) endPresentation(item);
  }

  void endPresentation(int item) {
    History& history = histories_[item];
    if (history.hasFired || history.wholeFrames >= kFramesToRead) {
      ++score_.presentations;
      if (!history.hasFired)
        fault(score_.missed, "missed", {prints_[item].text, 0, centreOf(appearances_[item].corners)});
    }
    history = {};
  }

  void fault(int& count, const char* what, const Mention& mention) {
    ++count;
    describe(what, mention);
  }

  /// A fault that lasts is told once.
  void describe(const std::string& what, const Mention& mention) {
    const std::string fault = what + " \"" + mention.text + "\", id " + std::to_string(mention.id);
    if (told_.size() == kMostFaultLines || !told_.insert(fault).second) return;
    score_.faults += "  frame " + std::to_string(frame_) + ": " + fault + ", at " +
                     std::to_string(guardbar::nearestInt(mention.centre.x)) + ", " +
                     std::to_string(guardbar::nearestInt(mention.centre.y)) + "\n";
  }

  const Film& film_;
  std::vector<Print> prints_;
  std::vector<int> items_;  ///< For each print, the first that a stream counts as one with it.
  std::vector<History> histories_;
  std::vector<Appearance> appearances_;
  std::set<std::uint32_t> ids_{0};
  std::set<std::string> told_;
  int frame_ = 0;
  FilmScore score_;
};

std::vector<Mention> mentionsOf(std::span<const guardbar::Barcode> barcodes) {
  std::vector<Mention> mentions;
  for (const guardbar::Barcode& barcode : barcodes)
    mentions.push_back({std::string(barcode.text.view()), barcode.id, centreOf(barcode.corners)});
  return mentions;
}

}  // namespace

void FilmScore::add(const FilmScore& other) {
  for (int FilmScore::*count : {&FilmScore::presentations, &FilmScore::missed, &FilmScore::repeated,
                                &FilmScore::wrong, &FilmScore::wrongIds, &FilmScore::visible,
                                &FilmScore::onOwnCode, &FilmScore::held, &FilmScore::outlined})
    this->*count += other.*count;
  slowest = std::max(slowest, other.slowest);
}

FilmScore scoreFilm(const Film& film, const std::function<Answer(const Photo&, double)>& push) {
  Projector projector(film);
  Judge judge(film);
  for (int frame = 0; frame < std::ssize(film.frames); ++frame)
    judge.note(frame, push(projector.frame(frame), frame * Film::kFrameMs));
  return judge.finish();
}

FilmScore scoreFilm(const Film& film, guardbar::FormatSet formats) {
  guardbar::Stream stream({.formats = formats}, {.countCopies = film.countsCopies});
  return scoreFilm(film, [&stream](const Photo& frame, double timeMs) {
    Answer answer{mentionsOf(stream.push(frame.view(), timeMs).barcodes), {}};
    answer.visible = mentionsOf(stream.visible());
    return answer;
  });
}

}  // namespace synthesis
