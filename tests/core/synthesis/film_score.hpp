#pragma once

#include <functional>

#include "guardbar/format.hpp"
#include "synthesis/film.hpp"

namespace synthesis {

/// A barcode that a stream gave.
struct Mention {
  std::string text;
  std::uint32_t id = 0;
  guardbar::Point centre;
};

/// What a stream made of one frame.
struct Answer {
  std::vector<Mention> events;
  std::vector<Mention> visible;
};

/// A presentation lasts until its code has been absent for longer than a stream's `repeatAfterMs`.
struct FilmScore {
  int presentations = 0;  ///< Those that showed their code whole for a few frames, or fired.
  int missed = 0;
  int repeated = 0;    ///< Events for a code that had fired, and had not been away for long enough.
  int wrong = 0;       ///< Events with a text that the frame did not show.
  int wrongIds = 0;    ///< Events with a used id, and visible codes with another id than their event had.
  int slowest = 0;     ///< The most frames that a code was whole before it fired.
  int visible = 0;     ///< Entries of `visible`, over all frames.
  int onOwnCode = 0;   ///< Those whose centre lay on a code with their text, which no other entry took.
  int held = 0;        ///< Codes that had fired and were whole, over all frames.
  int outlined = 0;    ///< Those that were in `visible`.
  std::string faults;  ///< The first few, a line for each.

  void add(const FilmScore& other);
  [[nodiscard]] double shareOnOwnCode() const { return visible == 0 ? 0 : 1.0 * onOwnCode / visible; }
  [[nodiscard]] double shareOutlined() const { return held == 0 ? 0 : 1.0 * outlined / held; }
};

/// Gives each frame in turn to `push`, which stands for a stream with the default `repeatAfterMs`.
FilmScore scoreFilm(const Film& film, const std::function<Answer(const Photo& frame, double timeMs)>& push);

/// Through a `Stream`.
FilmScore scoreFilm(const Film& film, guardbar::FormatSet formats = guardbar::FormatSet::everything());

}  // namespace synthesis
