#include "content/payload.hpp"

#include <catch2/catch.hpp>
#include <memory>

using namespace guardbar;

namespace {

std::string gtinOf(const std::string& text, bool isGs1 = false, int part = -1) {
  const auto payload = std::make_unique<Payload>();
  payload->append(text);
  payload->isGs1 = isGs1;
  if (part >= 0) payload->setSequence(part, 2, 0);
  return std::string(barcodeOf(Format::QrCode, *payload, {}).gtin.view());
}

}  // namespace

TEST_CASE("A GS1 payload of any length gives its GTIN", "[content]") {
  CHECK(gtinOf("010950600013435217271231", true) == "09506000134352");
  CHECK(gtinOf("91" + std::string(90, 'A') +
                   "\x1D"
                   "92" +
                   std::string(90, 'B') +
                   "\x1D"
                   "0109506000134352",
               true) == "09506000134352");
  CHECK(gtinOf("0109506000134352", true, 0) == "09506000134352");
  CHECK(gtinOf("0109506000134352", true, 1).empty());
  CHECK(gtinOf("0109506000134353", true).empty());
  CHECK(gtinOf("0109506000134352").empty());
}

TEST_CASE("A GS1 Digital Link on any host gives its GTIN", "[content]") {
  for (const char* address :
       {"https://id.gs1.org/01/09506000134352", "HTTPS://EXAMPLE.COM/01/09506000134352/10/AB",
        "http://example.com:8080/a/01/b/01/09506000134352/",
        "https://example.com/01/9506000134352/22/1/10/01/21/01",
        "https://example.com/01/09506000134352?17=271231&next=/01/12345670",
        "https://example.com/01/09506000134352/235/X#top"}) {
    CAPTURE(address);
    CHECK(gtinOf(address) == "09506000134352");
  }
  CHECK(gtinOf("https://example.com/01/12345670") == "00000012345670");
  for (const char* address :
       {"https://example.com/01/09506000134353", "https://example.com/01/09506000134352/reviews",
        "https://example.com/101/09506000134352", "https://example.com/01/0950600013435",
        "https://example.com/?to=/01/09506000134352", "https://01/09506000134352",
        "https:///01/09506000134352", "ftp://example.com/01/09506000134352", "https://example.com/01/",
        "https://"}) {
    CAPTURE(address);
    CHECK(gtinOf(address).empty());
  }
}
