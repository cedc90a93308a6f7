#pragma once

#include <span>

#include "stacked/patterns.hpp"

namespace guardbar::pdf417 {

/// In place of guards and row indicators, each row of a MicroPDF417 (ISO/IEC 24728) has an *address* at both
/// ends, and one in the middle if it has three or four columns. Addresses count up from row to row, round a
/// cycle.
constexpr int kAddresses = 52;
constexpr int kAddressModules = 10;
constexpr int kMostMicroColumns = 4;
constexpr int kMostMicroRows = 44;

/// A size of MicroPDF417, or of the CC-A that is made like one.
struct MicroSize {
  /// From the first bar to the last. A CC-A of three columns has 72, and no left addresses.
  std::uint8_t modules;
  std::uint8_t rows;
  std::uint8_t checkWords;
  /// Of the first row, from 0: the left address, or the middle one where there is none; and the right one.
  std::uint8_t firstAddress;
  std::uint8_t rightAddress;
  bool isCcA = false;

  static constexpr int kWithoutLeftAddresses = 72;

  [[nodiscard]] constexpr int columns() const {
    return modules < 50 ? 1 : modules < 70 ? 2 : modules < 90 ? 3 : 4;
  }
  /// The column that the middle addresses stand before, if any.
  [[nodiscard]] constexpr int columnAfterMiddle() const { return columns() > 2 ? columns() - 2 : -1; }
  /// It is that of the left address, which would be 32 before the middle one.
  [[nodiscard]] constexpr int firstCluster() const {
    return (modules == kWithoutLeftAddresses ? (firstAddress + kAddresses - 32) % kAddresses : firstAddress) %
           kClusters;
  }
};

std::span<const MicroSize> microSizes();

}  // namespace guardbar::pdf417
