#pragma once

#include "content/payload.hpp"
#include "input.hpp"

/// What holds of every payload that a parser accepts.
inline void expectWellFormed(guardbar::Format format, const guardbar::Payload& payload) {
  expect(!payload.bytes.empty(), "some bytes");
  int earliest = 0;
  for (const guardbar::CharsetRun& run : payload.charsets) {
    expect(run.start >= earliest && run.start <= payload.bytes.size(), "runs in order, within the bytes");
    expect(run.eci >= guardbar::CharsetRun::kUndeclared && run.eci <= guardbar::kMaxEci,
           "an ECI of six digits");
    earliest = run.start + 1;
  }
  const auto& part = payload.sequence;
  expect(!part || (part->index >= 0 && part->index < part->count), "a part within its sequence");

  guardbar::Barcode barcode = guardbar::barcodeOf(format, payload, {});
  expect(barcode.text.empty() || barcode.text.view() == payload.text(), "the whole text or none");
  barcode.text.push(' ');  // A long payload has none.
  expectWellFormed(barcode);
}
