// Stand-ins for parts of the C library, which keep about 3 KB gzipped out of the wasm.
#include <cmath>
#include <numbers>

extern "C" {

// Emscripten 3 formats the address of a type that Embind was not told of, for an error message. These
// bindings have no such type, and so need no printf.
int siprintf(char* text, const char* /*format*/, ...) {
  *text = '\0';
  return 0;
}

// The core needs those of base 2 anyway. These differ from the library's by a few parts in a million at most.
float logf(float x) { return std::log2(x) * std::numbers::ln2_v<float>; }
float expf(float x) { return std::exp2(x * std::numbers::log2e_v<float>); }

}  // extern "C"
