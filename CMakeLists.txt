cmake_minimum_required(VERSION 3.21)
project(guardbar VERSION 0.1.0 LANGUAGES CXX)

option(GUARDBAR_TESTS "Build the Catch2 tests (needs Catch2 2 and libzint)" OFF)
option(GUARDBAR_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)
option(GUARDBAR_SANITIZE "Build everything under AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(GUARDBAR_SIMULATE "Build the simulator that measures the verdict" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

if(GUARDBAR_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE guardbar_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(guardbar STATIC ${guardbar_sources})
add_library(guardbar::guardbar ALIAS guardbar)
target_include_directories(guardbar PUBLIC src/include PRIVATE src)
target_compile_features(guardbar PUBLIC cxx_std_20)
# Without contraction into fused multiply-adds, every processor rounds as the wasm does.
target_compile_options(guardbar PRIVATE -Wall -Wextra -fno-exceptions -fno-rtti -fno-math-errno -ffp-contract=off)

if(EMSCRIPTEN)
  add_subdirectory(bindings)
endif()
if(GUARDBAR_TESTS OR GUARDBAR_FUZZ OR GUARDBAR_SIMULATE)
  enable_testing()
  add_subdirectory(tests)
endif()
