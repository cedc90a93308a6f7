# A user's project: with GUARDBAR_SOURCE it compiles the library itself, and otherwise finds an installed one.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(GUARDBAR_SOURCE)
  add_subdirectory(${GUARDBAR_SOURCE} guardbar)
  add_executable(first_release first_release.cpp)
  target_link_libraries(first_release PRIVATE guardbar::guardbar)
else()
  find_package(guardbar 0.1 REQUIRED)
endif()

add_executable(every_format every_format.cpp)
target_link_libraries(every_format PRIVATE guardbar::guardbar)
