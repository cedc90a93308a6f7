#pragma once

namespace guardbar {

/// How far a scan over the rows of a map has come, so that it can stop and go on. It begins at any row and
/// wraps round, so that a scan which is cut short does not always miss the bottom.
struct RowCursor {
  int rows = 0;
  int first = 0;
  int done = 0;

  [[nodiscard]] bool isFinished() const { return done >= rows; }
  [[nodiscard]] int row() const { return (first + done) % rows; }
};

}  // namespace guardbar
