#include "schedule/queue.hpp"

#include <algorithm>

namespace guardbar {
namespace {

bool comesAfter(const Queue::Entry& a, const Queue::Entry& b) {
  return a.priority != b.priority ? a.priority < b.priority : a.arrival > b.arrival;
}

}  // namespace

bool Queue::add(Entry entry) {
  entry.arrival = arrivals_++;
  if (!heap_.push(entry)) return false;
  std::push_heap(heap_.begin(), heap_.end(), comesAfter);
  return true;
}

Queue::Entry Queue::take() {
  std::pop_heap(heap_.begin(), heap_.end(), comesAfter);
  const Entry best = heap_.back();
  heap_.pop();
  return best;
}

}  // namespace guardbar
