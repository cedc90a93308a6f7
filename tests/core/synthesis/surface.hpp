#pragma once

#include <string>
#include <variant>
#include <vector>

#include "synthesis/samples.hpp"
#include "synthesis/scene.hpp"

namespace synthesis {

/// A linear kind, or a 2D format.
using CodeType = std::variant<Kind, guardbar::Format>;

/// One of each kind and format that a stream finds with every format on.
const std::vector<CodeType>& codeTypes();
std::string nameOf(CodeType type);

/// A symbol of any family.
struct Code {
  std::variant<Symbol, MatrixSymbol> symbol;
  std::string text;
  bool hasGtin = false;

  /// As printed, in modules.
  [[nodiscard]] guardbar::Point size() const;
  /// The modules of paper that it needs to its left and right, and above and below it.
  [[nodiscard]] guardbar::Point quietZone() const;
  /// The pixels of a module at which a webcam reads it with ease.
  [[nodiscard]] float easyModule() const;
};

/// No two have the same text. Those of a 2D format are alike, as a run of tickets is.
std::vector<Code> distinctCodes(CodeType type, int count, Random& random);

/// A code on a surface.
struct Print {
  std::string text;
  bool hasGtin = false;
  guardbar::Quad corners;
  guardbar::Quad quietZone;
};

/// Something flat that a film shows, drawn once: a shelf, a ticket, a desk, a thumb.
struct Surface {
  Photo picture;
  std::vector<Print> prints{};
  bool isRound = false;  ///< Only the ellipse within the picture is there.

  static constexpr std::uint8_t kPaper = 220;

  static Surface plain(guardbar::Point size, std::uint8_t gray = kPaper);
  /// Lines of print, and things with stripes and corners, but no code.
  static Surface cluttered(guardbar::Point size, Random& random);

  /// `module` is in pixels, and `blur` in modules.
  void print(const Code& code, guardbar::Point centre, float module, float degrees = 0, float blur = 0.2F);

  [[nodiscard]] guardbar::Point size() const;
  [[nodiscard]] guardbar::Point centre() const;
  [[nodiscard]] bool covers(guardbar::Point point) const;
};

/// The unit vector so many degrees clockwise from the x axis.
guardbar::Point headingOf(float degrees);

}  // namespace synthesis
