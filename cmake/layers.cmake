# ski_layer(NAME [USES layer...] [EXCLUDE pattern])
# builds the sources under src/NAME as the object library ski_NAME.
#
# Each layer sees its own headers and those of the layers it uses, through a folder of links, so an
# include that points the wrong way does not compile.

add_library(ski_settings INTERFACE)
target_compile_features(ski_settings INTERFACE cxx_std_20)
target_include_directories(ski_settings INTERFACE "${PROJECT_SOURCE_DIR}/include")
target_compile_options(ski_settings INTERFACE -Wall -Wextra -Wshadow $<$<BOOL:${SKI_WERROR}>:-Werror>)
# GCC 12 misjudges std::string concatenation (its bug 105329).
target_compile_options(ski_settings INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

function(ski_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "EXCLUDE" "USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${name}/*.cpp")
  if(layer_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "/${layer_EXCLUDE}$")
  endif()
  add_library(ski_${name} OBJECT ${sources})
  # One translation unit for each layer builds in less than half the time.
  set_target_properties(ski_${name} PROPERTIES CXX_VISIBILITY_PRESET hidden
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  if(NOT EMSCRIPTEN)
    set_target_properties(ski_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()

  set(view "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${view}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/src/${name}" "${view}/${name}" SYMBOLIC)
  target_include_directories(ski_${name} PUBLIC "${view}")

  list(TRANSFORM layer_USES PREPEND ski_)
  target_link_libraries(ski_${name} PUBLIC ski_settings ${layer_USES})
endfunction()
