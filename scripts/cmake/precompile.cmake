# Most of the time that a file takes to compile goes into the same standard headers, so they are compiled once.
function(guardbar_precompile target)
  if(NOT GUARDBAR_PRECOMPILE)
    return()
  endif()
  target_precompile_headers(${target} PRIVATE
    <algorithm> <array> <bit> <bitset> <cmath> <cstdint> <cstdlib> <cstring> <limits> <memory> <numbers>
    <optional> <span> <string_view> <utility> <vector> ${ARGN})
endfunction()
