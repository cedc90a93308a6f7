#include "tickets.hpp"

#include <cstdio>
#include <mutex>

#include "guardbar/guardbar.hpp"
#include "report.hpp"
#include "synthesis/ticket.hpp"

using namespace synthesis;

namespace {

Outcome read(const Ticket& ticket) {
  guardbar::Decoder decoder({.formats = guardbar::FormatSet::everything()});
  Outcome outcome = Outcome::Nothing;
  for (const guardbar::Barcode& barcode : decoder.decode(ticket.photo.view()).barcodes) {
    const bool isRight = barcode.format == ticket.format &&
                         std::string(barcode.bytes.begin(), barcode.bytes.end()) == ticket.payload;
    outcome = std::max(outcome, isRight ? Outcome::Read : Outcome::Wrong);
  }
  return outcome;
}

}  // namespace

void simulateTickets(const Settings& settings) {
  const bool isPage = settings.as == "pages";
  const auto ticketOf = isPage ? ticketOnPage : ticketOnScreen;
  if (settings.dump) {
    const Ticket ticket = ticketOf(*settings.dump);
    std::printf("%s\n", ticket.description.c_str());
    return ticket.photo.save(std::to_string(*settings.dump) + ".pgm");
  }

  Report report(Report::kMatrixBands);
  std::mutex reportMutex;
  forEachSeed(settings, [&](std::uint64_t seed) {
    const std::string format = isPage && formatOnPage(seed) == guardbar::Format::Pdf417 ? "PDF417" : "Aztec";
    const std::string hardship = isPage ? hardshipOnPage(seed).name : "screen";
    if ((format + ' ' + hardship).find(settings.only) == std::string::npos) return;
    const Ticket ticket = ticketOf(seed);
    const Outcome outcome = read(ticket);

    const std::lock_guard lock(reportMutex);
    report.add({0, hardship, format, ticket.blur}, outcome);
    if (outcome == Outcome::Wrong || (settings.misses && outcome == Outcome::Nothing)) {
      std::printf("%s %s, %s, %s\n", outcome == Outcome::Wrong ? "WRONG" : "missed",
                  std::to_string(seed).c_str(), hardship.c_str(), ticket.description.c_str());
    }
  });
  report.print(std::string(settings.as));
}
