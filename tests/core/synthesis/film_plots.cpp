#include "synthesis/film_plots.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "image/geometry.hpp"

namespace synthesis {
namespace {

using guardbar::Point;

/// Time enough to read a few codes.
constexpr int kRestFrames = 12;
constexpr std::uint8_t kSkin = 120;
constexpr float kTurn = 2 * std::numbers::pi_v<float>;

/// The pixels that the largest of the codes takes, with its quiet zone and a little more.
Point cellOf(const std::vector<Code>& codes) {
  Point cell;
  for (const Code& code : codes) {
    const Point size = (code.size() + code.quietZone() * 2 + Point{2, 2}) * code.easyModule();
    cell = {std::max(cell.x, std::ceil(size.x)), std::max(cell.y, std::ceil(size.y))};
  }
  return cell;
}

/// With room for the first surface to move by `margin` pixels each way, and no frames yet.
Film filmAround(Surface surface, Point margin) {
  const Point size = surface.size() + margin * 2;
  return {static_cast<int>(size.x), static_cast<int>(size.y), {std::move(surface)}};
}

/// The sway of a hand that tries to keep still.
Posture held(const Film& film, int surface = 0) {
  const auto time = static_cast<float>(film.frames.size());
  return {surface, film.centre() + Point{2 * std::sin(time / 5), 1.5F * std::sin(time / 7)}, 1,
          3 + std::sin(time / 9)};
}

void rest(Film& film, int frames = kRestFrames) {
  film.frames.insert(film.frames.end(), frames, std::vector(film.frames.back()));
}

void hold(Film& film, int frames = kRestFrames) {
  while (frames-- > 0) film.frames.push_back({held(film)});
}

/// Moves the front layer. It speeds up and slows down by a few pixels a frame, as a hand does.
void slide(Film& film, Point to, float pixelsPerFrame) {
  constexpr float kAcceleration = 5;
  std::vector<Posture> layers = film.frames.back();
  Point& at = layers.back().centre;
  float speed = 0;
  while (lengthOf(to - at) > 0.5F) {
    const float left = lengthOf(to - at);
    speed = std::min({speed + kAcceleration, pixelsPerFrame, std::sqrt(2 * kAcceleration * left), left});
    at = at + unit(to - at) * speed;
    film.frames.push_back(layers);
  }
}

/// At rest on the shelf's left end. Bare shelf lies beyond both ends.
Film shelfOf(const std::vector<Code>& codes) {
  const Point cell = cellOf(codes);
  Surface shelf = sheetOf(codes, static_cast<int>(codes.size() + 1) / 2);
  const float half = shelf.centre().x;
  Film film{static_cast<int>(3.3F * cell.x), static_cast<int>(2 * cell.y + 60), {std::move(shelf)}};
  film.frames.push_back({{0, {half + 0.15F * cell.x, film.centre().y}}});
  rest(film);
  return film;
}

/// A stream lets a code fire again after 24 frames.
Film hand(CodeType type, Random& random) {
  const Code code = distinctCodes(type, 1, random)[0];
  return handFilm(code, random.chance(0.5F) ? 10 : 45);
}

Film crowd(CodeType type, Random& random) {
  return steadyFilm(sheetOf(distinctCodes(type, 100, random)), 40);
}

Film pan(CodeType type, Random& random) {
  const std::vector<Code> codes = distinctCodes(type, 30, random);
  return panFilm(codes, random.real(8, 30));
}

/// A shelf with three products, in runs.
Film copies(CodeType type, Random& random) {
  const std::vector<Code> products = distinctCodes(type, 3, random);
  std::vector<Code> codes;
  codes.reserve(30);
  for (int i = 0; i < 30; ++i) codes.push_back(products[i % 15 / 5]);
  Film film = panFilm(codes, random.real(8, 30));
  film.countsCopies = true;
  return film;
}

Film comeBack(CodeType type, Random& random) { return returnFilm(distinctCodes(type, 16, random)); }

Film thumb(CodeType type, Random& random) {
  const Code code = distinctCodes(type, 1, random)[0];
  return thumbFilm(code, random.integer(0, 3));
}

Film swap(CodeType type, Random& random) {
  const std::vector<Code> codes = distinctCodes(type, 4, random);
  return swapFilm(codes, random.real(0.2F, 0.6F));
}

/// A card of four codes, on which `move` acts for so many frames.
template <typename Move>
Film cardFilm(CodeType type, Random& random, float room, int frames, Move move) {
  Surface card = sheetOf(distinctCodes(type, 4, random), 2);
  const Point margin = Point{1, 1} * (room * lengthOf(card.size()) / 2) - card.centre();
  Film film = filmAround(std::move(card), margin);
  film.frames.push_back({{0, film.centre()}});
  rest(film);
  for (int frame = 0; frame < frames; ++frame) {
    Posture posture{0, film.centre()};
    move(posture, static_cast<float>(frame) / static_cast<float>(frames));
    film.frames.push_back({posture});
  }
  return film;
}

Film zoom(CodeType type, Random& random) {
  return cardFilm(type, random, 1.7F, 50,
                  [](Posture& card, float time) { card.zoom = 1.4F - 0.4F * std::cos(kTurn * time); });
}

Film turn(CodeType type, Random& random) {
  return cardFilm(type, random, 1.05F, 60, [](Posture& card, float time) { card.degrees = 180 * time; });
}

Film shake(CodeType type, Random& random) {
  return cardFilm(type, random, 1.2F, 50, [&random](Posture& card, float) {
    card.centre = card.centre + Point{random.real(-8, 8), random.real(-8, 8)};
    card.degrees = random.real(-2, 2);
  });
}

/// The lens hunts: for over a second nothing can be read.
Film refocus(CodeType type, Random& random) {
  const float module = distinctCodes(type, 1, random)[0].easyModule();
  return cardFilm(type, random, 1.05F, 60, [module](Posture& card, float time) {
    card.blur = guardbar::nearestInt(module * std::min(2.5F, 10 * std::min(time, 0.9F - time)));
    card.centre.x += 10 * time;
  });
}

/// The light falls to a third from one frame to the next, and the camera's exposure makes up for it.
Film dimming(CodeType type, Random& random) {
  return cardFilm(type, random, 1.05F, 45,
                  [](Posture& card, float time) { card.light = 0.33F + 0.7F * time; });
}

/// Frames are lost, so the card is suddenly somewhere else.
Film jolt(CodeType type, Random& random) {
  const Point jump = headingOf(random.real(0, 360)) * 50;
  return cardFilm(type, random, 1.7F, 60, [jump](Posture& card, float time) {
    card.centre = card.centre + jump * (time < 0.5F ? 1 : -1);
  });
}

/// Equal items on a belt, close behind each other, over a desk that stays still.
Film belt(CodeType type, Random& random) {
  constexpr int kItems = 6;
  const Surface item = sheetOf(distinctCodes(type, 1, random));
  const float spacing = 1.3F * item.size().x;
  const float speed = random.real(10, 25);
  Film film{static_cast<int>(2.2F * spacing), static_cast<int>(item.size().y) + 160};
  film.countsCopies = true;
  film.surfaces.assign(kItems, item);
  film.surfaces.push_back(Surface::cluttered(film.centre() * 2, random));
  for (int frame = 0; speed * frame < film.width + kItems * spacing; ++frame) {
    film.frames.push_back({{kItems, film.centre()}});
    for (int i = 0; i < kItems; ++i)
      film.frames.back().push_back(
          {i, {speed * frame - (i + 0.5F) * spacing, film.centre().y}, 1, 4.0F * (i % 3 - 1)});
  }
  return film;
}

/// Two cards pass each other, and one hides the other for a moment.
Film crossing(CodeType type, Random& random) {
  const std::vector<Code> codes = distinctCodes(type, 2, random);
  const Point cell = cellOf(codes);
  Film film = filmAround(sheetOf({codes[0]}), {cell.x, 60});
  film.surfaces.push_back(sheetOf({codes[1]}));
  for (int frame = -kRestFrames; frame < 30 + kRestFrames; ++frame) {
    const Point apart{0.7F * cell.x * (1 - std::clamp(frame, 0, 30) / 15.0F), 8};
    film.frames.push_back({{0, film.centre() - apart}, {1, film.centre() + apart}});
  }
  return film;
}

/// Items pass one by one over a desk that stays still, and the last is the first again.
Film till(CodeType type, Random& random) {
  const std::vector<Code> codes = distinctCodes(type, 3, random);
  const Point cell = cellOf(codes);
  Film film{static_cast<int>(cell.x) + 400, static_cast<int>(cell.y) + 250};
  film.surfaces.push_back(Surface::cluttered(film.centre() * 2, random));
  for (const Code& code : codes) film.surfaces.push_back(sheetOf({code}));
  const Point away{film.centre().x + cell.x, 0};
  for (const int item : {1, 2, 3, 1}) {
    film.frames.push_back({{0, film.centre()}, {item, film.centre() - away, 1, random.real(-25, 25)}});
    slide(film, film.centre(), 30);
    rest(film, 6);
    slide(film, film.centre() + away, 30);
  }
  return film;
}

/// A shelf on which the type lies among all the others.
Film mixed(CodeType type, Random& random) {
  std::vector<Code> codes = distinctCodes(type, 1, random);
  while (codes.size() < 14) {
    const Code code = distinctCodes(random.pick(codeTypes()), 1, random)[0];
    if (std::none_of(codes.begin(), codes.end(),
                     [&code](const Code& other) { return other.text == code.text; }))
      codes.push_back(code);
  }
  return panFilm(codes, random.real(15, 30));
}

}  // namespace

Surface sheetOf(const std::vector<Code>& codes, int columns, float blur) {
  const Point cell = cellOf(codes);
  const auto count = static_cast<int>(codes.size());
  if (columns == 0)
    columns = std::clamp(guardbar::nearestInt(std::sqrt(count * 16 * cell.y / (9 * cell.x))), 1, count);
  const int rows = (count + columns - 1) / columns;
  Surface sheet = Surface::plain({columns * cell.x, rows * cell.y});
  for (int i = 0; i < count; ++i) {
    const auto [row, column] = std::div(i, columns);
    sheet.print(codes[i], {(column + 0.5F) * cell.x, (row + 0.5F) * cell.y}, codes[i].easyModule(), 0, blur);
  }
  return sheet;
}

Film steadyFilm(Surface sheet, int frames) {
  Film film = filmAround(std::move(sheet), {8, 8});
  film.frames.assign(frames, {{0, film.centre()}});
  return film;
}

Film panFilm(const std::vector<Code>& codes, float pixelsPerFrame) {
  Film film = shelfOf(codes);
  const Point start = film.frames[0][0].centre;
  slide(film, {film.width - start.x, start.y}, pixelsPerFrame);
  rest(film);
  return film;
}

Film returnFilm(const std::vector<Code>& codes) {
  Film film = shelfOf(codes);
  const Point start = film.frames[0][0].centre;
  slide(film, start - Point{4 * cellOf(codes).x, 0}, 30);
  rest(film, 90);
  slide(film, start, 30);
  rest(film);
  return film;
}

Film thumbFilm(const Code& code, int corner) {
  Film film = filmAround(sheetOf({code}), {60, 60});
  const Point size = code.size() * code.easyModule();
  const float radius = 0.4F * std::min(size.x, size.y);
  film.surfaces.push_back(Surface::plain({5 * radius, 2 * radius}, kSkin));
  film.surfaces[1].isRound = true;
  hold(film);
  const float degrees = 225 + 90 * static_cast<float>(corner);
  for (int frame = 0; frame < 45; ++frame) {
    hold(film, 1);
    const Point at = film.appearances(static_cast<int>(film.frames.size()) - 1)[0].corners[corner];
    film.frames.back().push_back({1, at + headingOf(degrees) * radius, 1, degrees});
  }
  hold(film);
  return film;
}

Film handFilm(const Code& code, int frames) {
  Film film = filmAround(sheetOf({code}), {60, 60});
  film.surfaces.push_back(Surface::plain(film.surfaces[0].size() * 1.6F, kSkin));
  film.surfaces[1].isRound = true;
  hold(film);
  // It takes three frames to come, and three to go.
  for (int frame = -3; frame < frames + 3; ++frame) {
    const int away = std::max({-frame, frame - frames + 1, 0});
    film.frames.push_back(
        {held(film), {1, film.centre() + Point{0, 0.4F * away * film.surfaces[0].size().y}}});
  }
  hold(film);
  return film;
}

Film swapFilm(const std::vector<Code>& codes, float blur) {
  const Point cell = cellOf(codes);
  Film film = filmAround(Surface::plain(cell), {60, 60});
  film.surfaces.assign(codes.size(), Surface::plain(cell));
  for (int i = 0; i < std::ssize(codes); ++i) {
    film.surfaces[i].print(codes[i], cell * 0.5F, codes[i].easyModule(), 0, blur);
    for (int frame = 0; frame < kRestFrames + 3; ++frame) film.frames.push_back({held(film, i)});
  }
  return film;
}

std::span<const Plot> plots() {
  static constexpr auto kPlots = std::to_array<Plot>({
      {"crowd", crowd},
      {"pan", pan},
      {"copies", copies},
      {"return", comeBack},
      {"mixed", mixed},
      {"zoom", zoom},
      {"turn", turn},
      {"shake", shake},
      {"till", till},
      {"thumb", thumb},
      {"hand", hand},
      {"swap", swap},
      {"refocus", refocus},
      {"dim", dimming},
      {"jolt", jolt},
      {"belt", belt},
      {"cross", crossing},
  });
  return kPlots;
}

const Plot& plotOf(std::uint64_t seed) { return plots()[seed % plots().size()]; }

CodeType codeTypeOf(std::uint64_t seed) { return codeTypes()[seed / plots().size() % codeTypes().size()]; }

Film filmOf(std::uint64_t seed) {
  Random random(seed);
  return plotOf(seed).make(codeTypeOf(seed), random);
}

}  // namespace synthesis
