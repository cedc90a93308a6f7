#pragma once

#include "guardbar/fixed_vector.hpp"
#include "stacked/micro/micro_sizes.hpp"
#include "stacked/scene.hpp"

namespace guardbar::pdf417 {

/// A line through one address. Both of its ends are edges into a bar.
struct Crossing {
  Point left;
  Point right;
  bool isMiddle = false;  ///< The middle addresses have patterns of their own.

  [[nodiscard]] Point module() const { return (right - left) * (1.0F / kAddressModules); }
};

/// The correlation of a crossing with each address.
using Likenesses = std::array<float, kAddresses>;

/// The blurred picture of every address.
class AddressPictures {
 public:
  AddressPictures();

  /// Moves a crossing's ends by up to a module, onto their edges, and compares what lies between them.
  /// Returns the contrast there.
  float match(const Scene& scene, Crossing& crossing, Likenesses& likenesses) const;

 private:
  /// Two samples a module, over an address and a module more at each end.
  static constexpr int kSamples = 24;
  using Picture = std::array<float, kSamples>;

  static float normalise(Picture& picture);

  std::array<std::array<Picture, kAddresses>, 2> pictures_{};
};

/// A column of addresses: where it runs, and which address each part of it shows.
class AddressColumn {
 public:
  /// Follows the addresses both ways from a crossing, as far as they go, over the points whose dot
  /// product with `normal` is at most `limit`. Returns false for plain bars, which stay the same.
  bool trace(const Scene& scene, const AddressPictures& pictures, Crossing crossing, Point normal,
             float limit);

  /// Numbers the crossings, for addresses that count up the way that `sign` says: 1 for clockwise from the
  /// reading direction. Returns the sum of their likenesses.
  float number(int sign);

  /// The rows by which the ends of what was numbered differ from those of a symbol's column.
  [[nodiscard]] int rowsOff(int firstAddress, int rows) const;

  /// The middle of its first crossing, and of its last.
  [[nodiscard]] std::array<Point, 2> ends() const;

  /// Sets the crossing in the middle of each of a symbol's rows. Returns false when too few were seen.
  bool place(int firstAddress, std::span<Crossing> rows) const;

 private:
  static constexpr int kMostLines = 256;

  struct Line {
    Crossing crossing;
    Likenesses likenesses;
    int address;
  };

  bool follow(const Scene& scene, const AddressPictures& pictures, float way, Point normal, float limit);

  FixedVector<Line, kMostLines> lines_;
  float contrast_ = 0;
  int sign_ = 1;
};

}  // namespace guardbar::pdf417
