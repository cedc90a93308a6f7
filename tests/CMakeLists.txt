set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_compile_options(-Wall -Wextra)

if(GUARDBAR_TESTS OR GUARDBAR_FUZZ)
  target_compile_definitions(guardbar PUBLIC $<BUILD_INTERFACE:GUARDBAR_CHECK_BOUNDS>)
endif()

find_library(ZINT_LIBRARY zint REQUIRED)
file(GLOB_RECURSE synthesis_sources CONFIGURE_DEPENDS core/synthesis/*.cpp)

# Symbols and images made for the tests, the fuzzers and the simulator alike.
add_library(synthesis STATIC ${synthesis_sources})
target_include_directories(synthesis PUBLIC core ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(synthesis PUBLIC guardbar ${ZINT_LIBRARY})
guardbar_precompile(synthesis <string>)
if(GUARDBAR_SANITIZE)
  # These only draw pictures, and under the sanitizers that takes about as long as reading them.
  set(drawing ${synthesis_sources})
  list(FILTER drawing INCLUDE REGEX "/(blurred_bars|film|hardship|image|processing|profile|scene|sheet|surface)\\.cpp$")
  set_source_files_properties(${drawing} PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all" SKIP_PRECOMPILE_HEADERS ON)
endif()

if(GUARDBAR_TESTS)
  file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS core/*.cpp)
  list(FILTER test_sources EXCLUDE REGEX /tests/core/synthesis/)
  add_executable(core_tests ${test_sources})
  target_link_libraries(core_tests PRIVATE synthesis)
  # The tests' own code is not where the time goes, and Catch2's macros are slow to optimise.
  target_compile_options(core_tests PRIVATE -O0)
  # The library has no run-time types, which this check of virtual calls needs.
  target_compile_options(core_tests PRIVATE -fno-sanitize=vptr)
  guardbar_precompile(core_tests <catch2/catch.hpp>)
  # It asks Catch2's header for the runner, by a macro.
  set_source_files_properties(core/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
  add_test(NAME core COMMAND core_tests)
endif()

if(GUARDBAR_FUZZ)
  # Tracing every comparison would slow the numerical loops several times over, in the tests too.
  target_compile_options(guardbar PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
  file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
  foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(fuzz_${name} ${source})
    target_link_libraries(fuzz_${name} PRIVATE synthesis)
    target_compile_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()

if(GUARDBAR_SIMULATE)
  file(GLOB simulate_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scripts/simulate/*.cpp)
  find_package(Threads REQUIRED)
  add_executable(simulate ${simulate_sources})
  target_link_libraries(simulate PRIVATE synthesis Threads::Threads)
endif()
