#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "guardbar/barcode.hpp"
#include "guardbar/format.hpp"
#include "guardbar/gray_view.hpp"
#include "guardbar/hint.hpp"

namespace guardbar {

constexpr int kMaxImageSide = 65'535;
constexpr std::int64_t kMaxImagePixels = 268'435'456;

enum class Status : std::uint8_t { Ok, InvalidImage, ImageTooLarge, OutOfMemory };

struct Result {
  Status status = Status::Ok;
  std::span<const Barcode> barcodes;  ///< Valid until the next call on the object that returned it.
};

struct Inspection;  // guardbar/inspection.hpp

/// Reads still images. Keeps its buffers between calls; use one for each thread.
class Decoder {
 public:
  explicit Decoder(const Options& options = {});
  Decoder(Decoder&&) noexcept;
  Decoder& operator=(Decoder&&) noexcept;
  ~Decoder();

  /// Every code in the image.
  Result decode(GrayView image);

  /// The same run as `decode`, with each stage's output.
  Result inspect(GrayView image, Inspection& inspection);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Reads video: bounded work for each frame, with evidence carried from frame to frame.
class Stream {
 public:
  static constexpr double kDefaultRepeatAfterMs = 800;

  /// A code is reported again once it has been out of view for `repeatAfterMs`.
  explicit Stream(const Options& options = {}, double repeatAfterMs = kDefaultRepeatAfterMs);
  Stream(Stream&&) noexcept;
  Stream& operator=(Stream&&) noexcept;
  ~Stream();

  /// The codes that this frame confirmed: each once for every time it is presented.
  Result push(GrayView frame, double timeMs);

  /// The confirmed codes still in view, where the last frame showed them.
  [[nodiscard]] std::span<const Barcode> visible() const;

  /// Whether the last frame held anything like a code, read or not.
  [[nodiscard]] bool barsInView() const;

  /// What would help, while something like a code is in view and does not read.
  [[nodiscard]] Hint hint() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace guardbar
