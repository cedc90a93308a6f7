#include <new>

#include "guardbar.hpp"
#include "search/inspector.hpp"
#include "search/still_search.hpp"

namespace guardbar {

struct Decoder::State : StillSearch {
  using StillSearch::StillSearch;
};

Decoder::Decoder(const Options& options) : state_(new (std::nothrow) State(options)) {}
Decoder::Decoder(Decoder&&) noexcept = default;
Decoder& Decoder::operator=(Decoder&&) noexcept = default;
Decoder::~Decoder() = default;

Result Decoder::decode(GrayView image) {
  return state_ ? state_->run(image) : Result{Status::OutOfMemory, {}};
}

Result Decoder::inspect(GrayView image, Inspection& inspection) {
  return state_ ? inspectRun(*state_, image, inspection) : Result{Status::OutOfMemory, {}};
}

}  // namespace guardbar
