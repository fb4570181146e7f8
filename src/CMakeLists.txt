ski_layer(core)
ski_layer(syntax USES core)
ski_layer(compile USES core)
ski_layer(step USES core)
ski_layer(graph USES core)
ski_layer(run USES core)
ski_layer(pack USES core)
ski_layer(search USES logic)
ski_layer(draw USES step syntax)
ski_layer(logic USES step graph)
if(SKI_NATIVE)
  find_package(asmjit REQUIRED)
  ski_layer(native USES core EXCLUDE absent.cpp)
  target_link_libraries(ski_native PRIVATE asmjit::asmjit)
else()
  ski_layer(native USES core ONLY absent.cpp)
endif()
set(engine_layers core syntax compile step graph run pack native logic search draw)
ski_layer(commands USES ${engine_layers})
ski_layer(api USES commands)

# GCC would merge the copies of the dispatch that threaded code depends on.
set_source_files_properties(graph/reducer.cpp PROPERTIES COMPILE_OPTIONS
  "$<$<CXX_COMPILER_ID:GNU>:-fno-crossjumping;-fno-gcse;-fno-tree-slp-vectorize>")
target_compile_definitions(ski_api PRIVATE SKI_VERSION="${PROJECT_VERSION}")

set(prelude "${PROJECT_SOURCE_DIR}/prelude/prelude.ski")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${prelude}")
file(READ "${prelude}" SKI_PRELUDE)
configure_file("${PROJECT_SOURCE_DIR}/cmake/prelude.cpp.in" prelude.cpp @ONLY)
target_sources(ski_commands PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/prelude.cpp")

add_library(ski STATIC)
add_library(ski::ski ALIAS ski)
foreach(layer IN LISTS engine_layers ITEMS commands api)
  target_sources(ski PRIVATE $<TARGET_OBJECTS:ski_${layer}>)
endforeach()
if(SKI_NATIVE)
  target_link_libraries(ski PRIVATE asmjit::asmjit)
endif()
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(ski PRIVATE Threads::Threads)
endif()
target_compile_features(ski PUBLIC cxx_std_20)
target_include_directories(ski PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)

if(SKI_BUILD_CLI OR EMSCRIPTEN)
  ski_layer(front USES commands)
endif()

if(EMSCRIPTEN)
  # The host's include folder cannot be on a cross-compiler's path, so only this part of it is.
  find_path(SKI_JSON_HEADERS json.hpp PATHS /usr/include/nlohmann /usr/local/include/nlohmann
    NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK "${SKI_JSON_HEADERS}" "${PROJECT_BINARY_DIR}/layers/front/nlohmann" SYMBOLIC)
  ski_layer(wasm USES front)
  add_executable(engine)
  target_link_libraries(engine PRIVATE ski_wasm ski_front ski)
  set_target_properties(engine PROPERTIES
    SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY "${PROJECT_SOURCE_DIR}/web/generated")
  target_link_options(engine PRIVATE --no-entry -sENVIRONMENT=web,worker -sMODULARIZE -sEXPORT_ES6
    -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0
    -sEXPORTED_FUNCTIONS=_ski_call,_malloc,_free -sEXPORTED_RUNTIME_METHODS=UTF8ToString)
elseif(SKI_BUILD_CLI)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_package(PkgConfig REQUIRED)
  if(SKI_STATIC)
    set(CMAKE_FIND_LIBRARY_SUFFIXES .a)
  endif()
  pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
  pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

  target_link_libraries(ski_front PRIVATE nlohmann_json::nlohmann_json)
  ski_layer(cli USES front)
  target_link_libraries(ski_cli PUBLIC CLI11::CLI11 PkgConfig::utf8proc PkgConfig::libedit)

  # Both programs are the same front end. MPI has its own, which ski becomes under mpirun, so that
  # no other use pays for loading it.
  add_executable(ski_program main.cpp)
  set_target_properties(ski_program PROPERTIES
    OUTPUT_NAME ski RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  target_link_libraries(ski_program PRIVATE ski_cli ski_front ski)
  if(SKI_MPI)
    ski_layer(mpi USES cli)
    target_link_libraries(ski_mpi PUBLIC MPI::MPI_CXX)
    add_executable(ski-mpi)
    set_target_properties(ski-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
    target_link_libraries(ski-mpi PRIVATE ski_mpi ski_cli ski_front ski)
    add_dependencies(ski_program ski-mpi)
  endif()
  if(SKI_STATIC)
    # The archives' own dependencies, which pkg-config lists wrongly on Debian.
    target_link_libraries(PkgConfig::libedit INTERFACE tinfo bsd md)
    target_link_options(ski_program PRIVATE -static -Wl,--gc-sections)
  endif()
endif()
