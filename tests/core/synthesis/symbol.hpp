#pragma once

#include <string>
#include <vector>

#include "guardbar/format.hpp"

namespace synthesis {

/// Bars and spaces in modules, from the first bar to the last.
using Widths = std::vector<float>;

struct Row {
  float left = 0;    ///< Modules before the first bar.
  float height = 1;  ///< As a share of the pose's.
  Widths widths;
  float fixedHeight = 0;  ///< In modules, and in place of that, where the standard sets it.

  [[nodiscard]] float heightAt(float ofPose) const { return fixedHeight > 0 ? fixedHeight : height * ofPose; }
  [[nodiscard]] bool isSeparator() const { return fixedHeight == 1; }
};

/// Bars, and what a reader should say of them.
struct Symbol {
  std::vector<Row> rows;
  guardbar::Format format = guardbar::Format::Ean13;
  std::string text;
  std::string gtin;
  std::string addOn;
  std::string identifier;

  [[nodiscard]] const Widths& widths() const { return rows.front().widths; }
  [[nodiscard]] float modules() const;
  [[nodiscard]] float heightAt(float ofPose) const;
};

/// Encodes with zint, which shares nothing with the decoder. Fills `rows`, and `text` with zint's own line of
/// text. GS1 identifiers go in square brackets. Throws when zint refuses the data.
Symbol encode(int zintSymbology, const std::string& data, int option2 = 0);

/// Gives every wide element of a two-width symbol this many modules.
void setWideRatio(Symbol& symbol, float ratio);

/// Puts an add-on of two or five digits beside a retail symbol, `gap` modules away.
void appendAddOn(Symbol& symbol, const std::string& digits, float gap = 9);

float totalOf(const Widths& widths);

}  // namespace synthesis
