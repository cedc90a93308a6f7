option(GUARDBAR_PROFILING "Keep the wasm's functions named and apart, for a profiler" OFF)

# Every browser that has SIMD has the others too.
target_compile_options(guardbar PUBLIC -msimd128 -mnontrapping-fptoint -msign-ext -mbulk-memory)

# A page downloads all of the wasm, so it is compiled for size (-Oz), which leaves most small functions as calls.
# The files whose loops take the time have those inlined (-Os). With -O3 throughout, the download is half as
# large again, and a frame takes about a tenth less time.
set(hot_files
  "image/.*" "numeric/.*"
  linear/locate/locator linear/profile/extrema "linear/read/(character_match|edges|light)"
  "linear/read/fit/(beam_search|drift_filter|rivals|symbol_model|templates)"
  "grid/find/(blobs|corners|eyes|ink_map)" "survey/(block_light|gradient_map|grounds)" track/patch
  "grid/fit/(convolution|field_step|grid_fit|homography|module_solver|threshold)"
  grid/aztec/bullseyes "stacked/(matcher|scene|seed_finder)")
list(JOIN hot_files "|" hot_pattern)
set(hot_sources ${guardbar_sources})
list(FILTER hot_sources INCLUDE REGEX "/src/(${hot_pattern})\\.cpp$")
# Emscripten 3 would forbid all inlining, even where it saves bytes.
target_compile_options(guardbar PUBLIC -Oz -finline-functions)
# The loops that gain from SIMD spell it out. Elsewhere, packing numbers into vectors only adds bytes.
target_compile_options(guardbar PUBLIC -fno-slp-vectorize)
set_source_files_properties(${hot_sources} TARGET_DIRECTORY guardbar PROPERTIES COMPILE_OPTIONS -Os)

add_executable(engine bindings.cpp no_printf.cpp values.cpp)
set_target_properties(engine PROPERTIES OUTPUT_NAME guardbar)
target_link_libraries(engine PRIVATE guardbar)
target_compile_options(engine PRIVATE -Wall -Wextra -fno-exceptions -fno-rtti)
target_compile_definitions(engine PRIVATE EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)

# Flags that both Emscripten 3.1.6 and current releases accept. The glue has no eval, which content
# security policies forbid, and no Node imports, which break bundlers.
target_link_options(engine PRIVATE
  --bind -msimd128 -fno-exceptions -fno-rtti
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
  -sINCOMING_MODULE_JS_API=instantiateWasm -sSUPPORT_LONGJMP=0
  -sMALLOC=emmalloc -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=4MB -sMAXIMUM_MEMORY=1GB -sTOTAL_STACK=1MB
  "SHELL:--js-library \"${CMAKE_CURRENT_SOURCE_DIR}/lean-embind.js\""
  "SHELL:--extern-post-js \"${CMAKE_CURRENT_SOURCE_DIR}/wasm-address.js\"")
set_property(TARGET engine APPEND PROPERTY LINK_DEPENDS
  ${CMAKE_CURRENT_SOURCE_DIR}/lean-embind.js ${CMAKE_CURRENT_SOURCE_DIR}/wasm-address.js)

if(GUARDBAR_PROFILING)
  # From -O2 on, the link step inlines across files.
  target_link_options(engine PRIVATE -O1 -sASSERTIONS=0 --profiling-funcs)
else()
  target_compile_options(guardbar PUBLIC -flto)
  # The link step takes no -fno-slp-vectorize, so it is given a gain to reach that no packing has.
  target_link_options(engine PRIVATE -flto -Oz -Wl,-mllvm,-slp-threshold=1000)
endif()
