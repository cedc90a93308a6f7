#include "grid/find/examiner.hpp"

#include <algorithm>
#include <utility>

namespace guardbar {
namespace {

/// Fixed patterns that show plainly say more than a finder can: the promise that no agreement and full
/// agreement give.
constexpr float kPromiseOfNoAgreement = 0.2F;
constexpr float kPromiseOfAgreement = 0.8F;
/// A pose is fitted as a sharp one from this lock of the grid, and as a blurred one up to the next.
constexpr float kLeastSharpLock = 0.1F;
constexpr float kMostBlurredLock = 0.2F;

}  // namespace

void GridWorkspace::begin(const Board& board) {
  offered.clear();
  inspector.reset();
  if (board.inspection != nullptr) inspector.emplace(board.pyramid(), *board.inspection);
}

bool Examiner::offer(const Pose& pose) {
  const Point start = pose.toImage.origin;
  const Point right = pose.toImage.right;
  const std::array mark{start.x, start.y, right.x, right.y, pose.promise};
  if (work.exhausted() ||
      std::find(space_.offered.begin(), space_.offered.end(), mark) != space_.offered.end())
    return false;
  space_.offered.push(mark);
  const GridAttempt attempt = space_.reader.sample(pyramid, pose, work);
  if (attempt.read()) {
    report(*pose.format, attempt);
    return true;
  }
  Pose lead = pose;
  lead.promise = std::max(pose.promise, kPromiseOfNoAgreement + kPromiseOfAgreement * attempt.agreement);
  if (space_.inspector && lead.promise > Leads::kPromiseOfSymbol) space_.inspector->note(attempt, -1);
  if (attempt.lock > kLeastSharpLock) space_.leads.add(lead, attempt.bend);
  if (attempt.lock < kMostBlurredLock) space_.leads.add(lead, -1);
  return false;
}

void Examiner::fitOneRound(Lead& lead) {
  GridReader& reader = space_.reader;
  const bool isNew = lead.model == nullptr;
  if (isNew) space_.leads.lendModel(lead);
  if ((isNew && !reader.startFit(pyramid, lead.pose, lead.bend, *lead.model, work)) ||
      (std::exchange(lead.isCarried, false) &&
       !reader.carryOver(pyramid, *lead.pose.format, *lead.model, work)))
    return Leads::drop(lead);
  const GridAttempt attempt = reader.fitOn(pyramid, *lead.pose.format, *lead.model, work);
  if (attempt.read()) {
    report(*lead.pose.format, attempt);
    return Leads::drop(lead);
  }
  if (space_.inspector && lead.pose.promise > Leads::kPromiseOfSymbol) space_.inspector->note(attempt, -1);
  // A fit that decoded and was refused has been drawn towards the wrong symbol.
  if (attempt.method == Method::None || attempt.failure == Failure::TooLittleEvidence) {
    Leads::drop(lead);
  } else {
    space_.leads.judge(lead);
  }
}

void Examiner::report(const GridFormat& format, const GridAttempt& attempt) {
  const Barcode barcode = space_.reader.barcode(format, attempt);
  space_.leads.dropWithin(barcode.corners);
  if (board_.codes.has(barcode)) return;
  const int index = board_.report(barcode);
  if (space_.inspector) space_.inspector->note(attempt, index);
}

}  // namespace guardbar
