#include "symbology/descriptions.hpp"

#include <array>

namespace guardbar {

std::span<const Symbology* const> symbologies() {
  static constexpr std::array kAll{&kEan13, &kEan8, &kUpcE, &kEan5, &kEan2};
  return kAll;
}

}  // namespace guardbar
