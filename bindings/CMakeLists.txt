option(GUARDBAR_PROFILING "Keep the wasm's functions named and apart, for a profiler" OFF)

target_compile_options(guardbar PUBLIC -msimd128 -mnontrapping-fptoint -msign-ext)

# Little time is spent outside the loops over pixels and cells, so the rest is compiled for size.
set(cold_sources ${guardbar_sources})
list(FILTER cold_sources INCLUDE REGEX "/src/(content|scan|linear/(symbology|search|track))/|/(verdict|tally|reader|model_fit|slivers|linear_family)\\.cpp$")
set_source_files_properties(${cold_sources} TARGET_DIRECTORY guardbar PROPERTIES COMPILE_OPTIONS -Os)

add_executable(engine bindings.cpp values.cpp)
set_target_properties(engine PROPERTIES OUTPUT_NAME guardbar)
target_link_libraries(engine PRIVATE guardbar)
target_compile_options(engine PRIVATE -Oz -Wall -Wextra -fno-exceptions -fno-rtti)
target_compile_definitions(engine PRIVATE EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)

# Flags that both Emscripten 3.1.6 and current releases accept. The glue has no eval, which content
# security policies forbid, and no Node imports, which break bundlers.
target_link_options(engine PRIVATE
  --bind -msimd128 -fno-exceptions -fno-rtti
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
  -sINCOMING_MODULE_JS_API=instantiateWasm -sEMBIND_STD_STRING_IS_UTF8=0 -sSUPPORT_LONGJMP=0
  -sMALLOC=emmalloc -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=4MB -sMAXIMUM_MEMORY=1GB -sTOTAL_STACK=1MB
  "SHELL:--extern-post-js \"${CMAKE_CURRENT_SOURCE_DIR}/wasm-address.js\"")
set_property(TARGET engine APPEND PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/wasm-address.js)

if(GUARDBAR_PROFILING)
  # From -O2 on, the link step inlines across files.
  target_link_options(engine PRIVATE -O1 -sASSERTIONS=0 --profiling-funcs)
else()
  target_compile_options(guardbar PUBLIC -flto)
  target_link_options(engine PRIVATE -flto)
endif()
