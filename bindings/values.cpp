#include "values.hpp"

namespace guardbar::bindings {
namespace {

using emscripten::val;

/// Fills a JavaScript object. Kept out of line: each inlined `val::set` costs some 60 bytes of wasm.
class Fields {
 public:
  explicit Fields(val object = val::object()) : object_(std::move(object)) {}

  [[gnu::noinline]] Fields& set(const char* name, const val& value) {
    object_.set(name, value);
    return *this;
  }
  [[gnu::noinline]] Fields& number(const char* name, double value) { return set(name, val(value)); }
  [[gnu::noinline]] Fields& bytes(const char* name, const void* data, std::size_t size) {
    return set(name, val(emscripten::typed_memory_view(size, static_cast<const std::uint8_t*>(data))));
  }
  [[gnu::noinline]] Fields& floats(const char* name, std::span<const float> values) {
    return set(name, val(emscripten::typed_memory_view(values.size(), values.data())));
  }
  Fields& text(const char* name, std::string_view text) { return bytes(name, text.data(), text.size()); }
  Fields& corners(const Quad& quad) {
    static_assert(sizeof(Quad) == 8 * sizeof(float));
    return floats("corners", {&quad[0].x, 8});
  }
  template <typename Enum>
  Fields& choice(const char* name, Enum value) {
    return number(name, static_cast<int>(value));
  }
  val done() { return std::move(object_); }

 private:
  val object_;
};

template <typename Item>
val toArray(std::span<const Item> items, val (*convert)(const Item&)) {
  val array = val::array();
  double index = 0;
  for (const Item& item : items) array.set(index++, convert(item));
  return array;
}

val contentValue(const Content& content) {
  return Fields()
      .choice("format", content.format)
      .text("text", content.text.view())
      .text("gtin", content.gtin.view())
      .text("addOn", content.addOn.view())
      .text("symbologyIdentifier", content.symbologyIdentifier.view())
      .done();
}

val sequenceValue(const Sequence& sequence) {
  return Fields()
      .number("index", sequence.index)
      .number("count", sequence.count)
      .text("id", sequence.id.view())
      .done();
}

val payloadValue(const Barcode& barcode) {
  static_assert(sizeof(CharsetRun) == 2 * sizeof(int));
  const auto* charsets = reinterpret_cast<const int*>(barcode.charsets.data());
  Fields fields;
  fields.bytes("bytes", barcode.bytes.data(), barcode.bytes.size())
      .set("charsets", val(emscripten::typed_memory_view(2 * barcode.charsets.size(), charsets)));
  if (barcode.sequence) fields.set("sequence", sequenceValue(*barcode.sequence));
  return fields.done();
}

val barcodeValue(const Barcode& barcode) {
  Fields fields(contentValue(barcode));
  if (FormatSet::twoDimensional().has(barcode.format)) fields.set("payload", payloadValue(barcode));
  return fields.number("id", barcode.id).corners(barcode.corners).done();
}

val aimValue(const AimedCode* aimed) {
  if (aimed == nullptr) return val::null();
  return Fields()
      .number("id", aimed->id)
      .corners(aimed->corners)
      .choice("holdsBack", aimed->holdsBack)
      .done();
}

val imageValue(const GrayImage& image) {
  return Fields()
      .bytes("data", image.pixels.data(), image.pixels.size())
      .number("width", image.width)
      .number("height", image.height)
      .done();
}

val characterValue(const InspectedCharacter& character) {
  return Fields()
      .number("firstBar", character.firstBar)
      .number("barCount", character.barCount)
      .number("value", character.value)
      .number("set", character.set)
      .number("margin", character.margin)
      .done();
}

val regionValue(const InspectedRegion& region) {
  return Fields()
      .corners(region.corners)
      .set("crop", imageValue(region.crop))
      .floats("profile", region.profile)
      .floats("model", region.model)
      .floats("widths", region.widths)
      .floats("edges", region.edges)
      .set("characters", toArray<InspectedCharacter>(region.characters, characterValue))
      .choice("method", region.method)
      .set("content", contentValue(region.content))
      .choice("failure", region.failure)
      .number("expectedCheck", region.expectedCheck)
      .number("foundCheck", region.foundCheck)
      .number("pixelsPerModule", region.pixelsPerModule)
      .number("blur", region.blur)
      .number("residual", region.residual)
      .done();
}

val codewordValue(const InspectedCodeword& codeword) {
  return Fields().number("value", codeword.value).choice("state", codeword.state).done();
}

val gridValue(const InspectedGrid& grid) {
  return Fields()
      .corners(grid.corners)
      .set("crop", imageValue(grid.crop))
      .set("modules", imageValue(grid.modules))
      .set("repairs", imageValue(grid.repairs))
      .set("codewords", toArray<InspectedCodeword>(grid.codewords, codewordValue))
      .choice("method", grid.method)
      .choice("format", grid.format)
      .choice("failure", grid.failure)
      .number("barcode", grid.barcode)
      .number("pixelsPerModule", grid.pixelsPerModule)
      .number("blur", grid.blur)
      .number("residual", grid.residual)
      .done();
}

}  // namespace

val toValue(const Result& result) {
  return Fields()
      .choice("status", result.status)
      .set("barcodes", toArray(result.barcodes, barcodeValue))
      .done();
}

val toValue(const Result& result, const Stream& stream) {
  return Fields(toValue(result))
      .set("visible", toArray(stream.visible(), barcodeValue))
      .set("aim", aimValue(stream.aim()))
      .choice("hint", stream.hint())
      .choice("barsInView", stream.barsInView())
      .done();
}

val toValue(const Result& result, const Inspection& inspection) {
  return Fields(toValue(result))
      .set("gradientMap", imageValue(inspection.gradientMap))
      .number("cellSize", inspection.cellSize)
      .set("regions", toArray<InspectedRegion>(inspection.regions, regionValue))
      .set("grids", toArray<InspectedGrid>(inspection.grids, gridValue))
      .done();
}

}  // namespace guardbar::bindings
