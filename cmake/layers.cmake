# ski_layer(NAME [USES layer...] [EXCLUDE pattern] [COLD level])
# builds the sources under src/NAME as the object library ski_NAME. COLD is for a layer in which no
# command spends its time: GCC's release build optimises it only so far, and compiles it sooner.
#
# Each layer sees its own headers and those of the layers it uses, through a folder of links, so an
# include that points the wrong way does not compile.

add_library(ski_settings INTERFACE)
target_compile_features(ski_settings INTERFACE cxx_std_20)
target_include_directories(ski_settings INTERFACE "${PROJECT_SOURCE_DIR}/include")
target_compile_options(ski_settings INTERFACE -Wall -Wextra -Wshadow $<$<BOOL:${SKI_WERROR}>:-Werror>)
# So that the runtime of `ski build` can leave out what it never calls.
target_compile_options(ski_settings INTERFACE -ffunction-sections -fdata-sections)
# GCC 12 misjudges std::string concatenation (its bug 105329).
target_compile_options(ski_settings INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

function(ski_object_library name)
  add_library(${name} OBJECT ${ARGN})
  set_target_properties(${name} PROPERTIES CXX_VISIBILITY_PRESET hidden)
  if(NOT EMSCRIPTEN)
    set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  target_link_libraries(${name} PUBLIC ski_settings)
endfunction()

# Clang's builds do without, so they still find a missing include. <filesystem> is left out because
# its std::quoted would take the place of ours.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/empty.cpp" CONTENT "")
  ski_object_library(ski_precompiled "${PROJECT_BINARY_DIR}/empty.cpp")
  target_precompile_headers(ski_precompiled PRIVATE <algorithm> <array> <atomic> <bit> <charconv>
    <chrono> <cmath> <deque> <functional> <map> <memory> <optional> <span> <string> <string_view>
    <unordered_map> <unordered_set> <variant> <vector>)
endif()

function(ski_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "EXCLUDE;COLD" "USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${name}/*.cpp")
  if(layer_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "/${layer_EXCLUDE}$")
  endif()
  ski_object_library(ski_${name} ${sources})
  # One translation unit for each layer builds in less than half the time.
  set_target_properties(ski_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  if(TARGET ski_precompiled)
    target_precompile_headers(ski_${name} REUSE_FROM ski_precompiled)
    if(layer_COLD AND CMAKE_CXX_FLAGS_RELEASE MATCHES "-O[23]")
      target_compile_options(ski_${name} PRIVATE $<$<CONFIG:Release>:${layer_COLD}>)
    endif()
  endif()

  set(view "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${view}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/src/${name}" "${view}/${name}" SYMBOLIC)
  target_include_directories(ski_${name} PUBLIC "${view}")

  list(TRANSFORM layer_USES PREPEND ski_)
  target_link_libraries(ski_${name} PUBLIC ${layer_USES})
endfunction()
