// Emscripten 3 formats the address of a type that Embind was not told of, for an error message. These
// bindings have no such type, and this stand-in keeps printf's 2.4 KB gzipped out of the wasm.
extern "C" int siprintf(char* text, const char* /*format*/, ...) {
  *text = '\0';
  return 0;
}
