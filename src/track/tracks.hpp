#pragma once

#include <span>

#include "content/barcode_list.hpp"
#include "track/history.hpp"
#include "track/track.hpp"

namespace guardbar {

/// All that a stream follows. It gives each code its identity, and ends its presentation once it has been out
/// of view for long enough to count again.
class Tracks {
 public:
  Tracks(double repeatAfterMs, bool countsCopies)
      : repeatAfterMs_(repeatAfterMs), countsCopies_(countsCopies) {}

  /// Begins a frame.
  void follow(const Pyramid& pyramid, const ViewMotion& view, float elapsedMs, Work& work);

  /// What a frame can afford beside the tracks that have changed: another try at those that have not, and
  /// another reading of a few codes that have gone long on their likeness alone.
  struct Leisure {
    bool retries = false;
    bool rechecks = false;
  };
  /// Before a search: puts the verified codes on the board, and favours the tracks that are due for a look.
  void brief(Board& board, Leisure leisure, History& history);
  /// Hands the evidence that the last search left with the tracks to `history`, for the next.
  void carry(History& history, Work& work) const;

  /// After a search: takes what the board has read and sighted. `pyramid` is that of `follow`. Returns
  /// whether there was a new code.
  bool note(const Pyramid& pyramid, Board& board);

  /// Marks a presentation as reported.
  void fire(std::uint32_t id);

  [[nodiscard]] std::span<const Track> all() const { return tracks_.view(); }
  /// Of a track that has read, as it is now.
  [[nodiscard]] Barcode barcodeOf(int index) const;

 private:
  /// What a family sighted, and where its track was then.
  struct Evidence {
    std::uint32_t track;
    int family;
    int item;
    Quad corners;
  };

  [[nodiscard]] bool noteCode(const Pyramid& pyramid, const Barcode& barcode, int family);
  [[nodiscard]] int continuedBy(const Barcode& barcode, Point frame) const;
  [[nodiscard]] Track newTrackFor(const Barcode& barcode);
  [[nodiscard]] bool noteSighting(const Pyramid& pyramid, const Sighting& sighting);
  [[nodiscard]] bool add(const Track& track, const Barcode& barcode);
  void erase(int index);

  double repeatAfterMs_;
  bool countsCopies_;
  std::uint32_t lastId_ = 0;
  List<Track> tracks_;
  BarcodeList barcodes_;  ///< One for each track. It is blank until that has read.
  List<Evidence> evidence_;
};

}  // namespace guardbar
