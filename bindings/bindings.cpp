// Free functions over addresses, because Embind's class support would add 4 KB to every page's download.

#include <emscripten/bind.h>

#include <cstdlib>
#include <new>

#include "values.hpp"

namespace guardbar::bindings {
namespace {

using emscripten::val;
using Address = std::uintptr_t;

/// Holds the last inspection, since JavaScript reads it through views of the heap.
struct InspectingDecoder {
  Decoder decoder;
  Inspection inspection;
};

template <typename T>
T* at(Address address) {
  return reinterpret_cast<T*>(address);  // NOLINT(performance-no-int-to-ptr)
}

Address addressOf(const void* pointer) { return reinterpret_cast<Address>(pointer); }

GrayView viewAt(Address gray, int width, int height) {
  return {at<std::uint8_t>(gray), width, height, width};
}

ScanRegion toRegion(const val& shares) {
  return {shares[0].as<float>(), shares[1].as<float>(), shares[2].as<float>(), shares[3].as<float>()};
}

Options toOptions(std::uint32_t formatBits, int addOns, bool fullAscii, bool checkCharacter,
                  const val& itfLengths, int choices, const val& region) {
  Options options{FormatSet::fromBits(formatBits),
                  static_cast<AddOns>(addOns),
                  fullAscii,
                  checkCharacter,
                  {},
                  toRegion(region)};
  const auto choice = [choices](int place) { return choices >> 4 * place & 0xF; };
  options.msiCheck = static_cast<MsiCheck>(choice(0));
  options.code11Check = static_cast<Code11Check>(choice(1));
  options.industrialCheckDigit = choice(2) == 0;
  options.telepenMode = static_cast<TelepenMode>(choice(3));
  const int count = itfLengths["length"].as<int>();
  for (int i = 0; i < count; ++i) options.itfLengths[itfLengths[i].as<int>()] = true;
  return options;
}

Address allocate(std::size_t size) { return addressOf(std::malloc(size)); }

void release(Address address) { std::free(at<void>(address)); }

val bytes(Address address, std::size_t size) {
  return val(emscripten::typed_memory_view(size, at<std::uint8_t>(address)));
}

void convertToGray(Address rgba, Address gray, std::size_t pixels) {
  rgbaToGray(at<std::uint8_t>(rgba), at<std::uint8_t>(gray), pixels);
}

Address newDecoder(std::uint32_t formatBits, int addOns, bool fullAscii, bool checkCharacter,
                   const val& itfLengths, int choices, const val& region) {
  const Options options =
      toOptions(formatBits, addOns, fullAscii, checkCharacter, itfLengths, choices, region);
  return addressOf(new (std::nothrow) InspectingDecoder{Decoder(options), {}});
}

void deleteDecoder(Address decoder) { delete at<InspectingDecoder>(decoder); }

val decode(Address decoder, Address gray, int width, int height) {
  return toValue(at<InspectingDecoder>(decoder)->decoder.decode(viewAt(gray, width, height)));
}

val inspect(Address address, Address gray, int width, int height) {
  auto& [decoder, inspection] = *at<InspectingDecoder>(address);
  return toValue(decoder.inspect(viewAt(gray, width, height), inspection), inspection);
}

Address newStream(std::uint32_t formatBits, int addOns, bool fullAscii, bool checkCharacter,
                  const val& itfLengths, int choices, const val& region, double repeatAfterMs, int pick,
                  bool countCopies) {
  const Options options =
      toOptions(formatBits, addOns, fullAscii, checkCharacter, itfLengths, choices, region);
  const StreamOptions streamOptions{repeatAfterMs < 0 ? Stream::kDefaultRepeatAfterMs : repeatAfterMs,
                                    static_cast<Pick>(pick), countCopies};
  return addressOf(new (std::nothrow) Stream(options, streamOptions));
}

void setRegion(Address stream, const val& region) { at<Stream>(stream)->setRegion(toRegion(region)); }

void deleteStream(Address stream) { delete at<Stream>(stream); }

val push(Address address, Address gray, int width, int height, double timeMs) {
  Stream& stream = *at<Stream>(address);
  return toValue(stream.push(viewAt(gray, width, height), timeMs), stream);
}

}  // namespace

EMSCRIPTEN_BINDINGS(guardbar) {
  using emscripten::function;
  function("allocate", allocate);
  function("release", release);
  function("bytes", bytes);
  function("rgbaToGray", convertToGray);
  function("newDecoder", newDecoder);
  function("deleteDecoder", deleteDecoder);
  function("decode", decode);
  function("inspect", inspect);
  function("newStream", newStream);
  function("deleteStream", deleteStream);
  function("setRegion", setRegion);
  function("push", push);
}

}  // namespace guardbar::bindings
