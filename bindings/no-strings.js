// Text crosses as bytes, so Embind's converters of C++ strings are left out of the glue.
// biome-ignore-all lint/complexity/useArrowFunction: Emscripten 3 takes no arrow functions here.
mergeInto(LibraryManager.library, {
  _embind_register_std_string__deps: [],
  _embind_register_std_string: function () {},
  _embind_register_std_wstring__deps: [],
  _embind_register_std_wstring: function () {},
});
