// Stand-ins for the parts of Embind's glue that these bindings do not need, since every page downloads it.
// biome-ignore-all lint/complexity/useArrowFunction: Emscripten 3 takes no arrow functions here.
mergeInto(LibraryManager.library, {
  // Text crosses as bytes.
  _embind_register_std_string__deps: [],
  _embind_register_std_string: function () {},
  _embind_register_std_wstring__deps: [],
  _embind_register_std_wstring: function () {},

  // No function has overloads, and all their types are built in, so each can be put in place at once.
  $exposePublicSymbol__deps: [],
  $exposePublicSymbol: function () {},
  $replacePublicSymbol__deps: [],
  $replacePublicSymbol: function (name, value) {
    Module[name] = value;
  },
  $throwUnboundTypeError__deps: [],
  $throwUnboundTypeError: function () {},

  // Plain errors do for a wrong call.
  $extendError__deps: [],
  $extendError: function (base) {
    return base;
  },
});
