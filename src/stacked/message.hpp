#pragma once

#include <cstdint>
#include <span>

#include "content/payload.hpp"

namespace guardbar::pdf417 {

/// What a symbol's codewords are taken for.
enum class Dialect : std::uint8_t {
  Pdf417,
  Micro,      ///< It begins in byte compaction, where a PDF417 begins in text.
  Component,  ///< The CC-B or CC-C of a GS1 composite symbol, which the other two refuse.
};

/// Turns a symbol's data codewords, without any length descriptor, into its payload. Returns false when they
/// break the format's rules, or say nothing.
[[nodiscard]] bool parseMessage(std::span<const std::uint16_t> codewords, Payload& payload,
                                Dialect dialect = Dialect::Pdf417);

}  // namespace guardbar::pdf417
