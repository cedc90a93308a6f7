#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "guardbar/aim.hpp"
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

struct StreamOptions {
  /// A code is reported again once it has been out of view for this long.
  double repeatAfterMs = 800;
  Pick pick = Pick::All;
  /// Equal GTINs in view are reported once each, as other texts are. Off, a pack's two faces count once.
  bool countCopies = false;
};

/// Reads video: bounded work for each frame, with evidence carried from frame to frame.
class Stream {
 public:
  static constexpr double kDefaultRepeatAfterMs = StreamOptions{}.repeatAfterMs;

  /// A code is reported again once it has been out of view for `repeatAfterMs`.
  explicit Stream(const Options& options = {}, double repeatAfterMs = kDefaultRepeatAfterMs);
  Stream(const Options& options, const StreamOptions& streamOptions);
  Stream(Stream&&) noexcept;
  Stream& operator=(Stream&&) noexcept;
  ~Stream();

  /// The codes that this frame confirmed: each once for every time it is presented.
  Result push(GrayView frame, double timeMs);

  /// Replaces the region of the options, from the next frame on.
  void setRegion(const ScanRegion& region);

  /// The codes in view that have read, where the last frame showed them. `pick` may not have reported them
  /// all.
  [[nodiscard]] std::span<const Barcode> visible() const;

  /// The code that `pick` would take, read or not, until the next `push`. Null with `Pick::All`.
  [[nodiscard]] const AimedCode* aim() const;

  /// Whether the last frame held anything like a code, read or not.
  [[nodiscard]] bool barsInView() const;

  /// What would help, while something like a code is in view and does not read.
  [[nodiscard]] Hint hint() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace guardbar
