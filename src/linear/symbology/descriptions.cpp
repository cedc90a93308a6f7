#include "linear/symbology/descriptions.hpp"

#include <array>

namespace guardbar {

std::span<const Symbology* const> symbologies() {
  static constexpr std::array kAll{&kEan13,
                                   &kEan8,
                                   &kUpcE,
                                   &kCode128,
                                   &kCode39,
                                   &kItf,
                                   &kCode93,
                                   &kCodabar,
                                   &kDataBar,
                                   &kDataBarTop,
                                   &kDataBarBottom,
                                   &kDataBarExpanded,
                                   &kDataBarExpandedOddRow,
                                   &kDataBarLimited,
                                   &kTelepen,
                                   &kCode11,
                                   &kMsi,
                                   &kIndustrial2Of5,
                                   &kIata2Of5,
                                   &kEan5,
                                   &kEan2};
  return kAll;
}

}  // namespace guardbar
