ski_layer(core)
ski_layer(syntax USES core)
ski_layer(compile USES core)
ski_layer(step USES core)
ski_layer(graph USES core)
ski_layer(run USES syntax)
ski_layer(unlambda USES run)
ski_layer(pack USES core)
ski_layer(host)
ski_layer(certificate USES core)
ski_layer(equational USES core)
ski_layer(halting USES certificate)
ski_layer(types USES syntax)
ski_layer(load USES types compile pack unlambda)
ski_layer(search USES logic halting load)
ski_layer(solve USES search equational)
ski_layer(optimise USES compile run search)
ski_layer(draw USES step syntax)
ski_layer(logic USES step graph compile run)
if(SKI_NATIVE)
  find_package(xbyak REQUIRED)
  ski_layer(native USES syntax EXCLUDE no_machine_code.cpp)
  target_link_libraries(ski_native PRIVATE xbyak::xbyak)
else()
  ski_layer(native USES syntax EXCLUDE x64/.*)
endif()
ski_layer(evaluate USES load logic native halting)
ski_layer(programs USES evaluate optimise)
ski_layer(marking USES evaluate equational)
set(engine_layers core syntax compile step graph run unlambda pack native logic host certificate
  equational halting types load search solve optimise draw evaluate programs marking)
ski_layer(session USES ${engine_layers})

# The host's include folder cannot be on a cross-compiler's path, so only Boost's part of it is.
find_path(SKI_BOOST_HEADERS multiprecision/cpp_int.hpp PATHS /usr/include /usr/local/include
  PATH_SUFFIXES boost NO_CMAKE_FIND_ROOT_PATH REQUIRED)
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/external")
file(CREATE_LINK "${SKI_BOOST_HEADERS}" "${PROJECT_BINARY_DIR}/external/boost" SYMBOLIC)
target_include_directories(ski_core SYSTEM PRIVATE "${PROJECT_BINARY_DIR}/external")
# Boost is slow to compile, and need not be read again whenever the rest of the layer changes.
# It also gives a second core something to do while the standard headers are precompiled.
set_source_files_properties(core/natural.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

# GCC would merge the copies of the dispatch that threaded code depends on.
set_source_files_properties(graph/reducer.cpp native/backend/portable/interpreter.cpp
  unlambda/machine.cpp PROPERTIES COMPILE_OPTIONS
  "$<$<CXX_COMPILER_ID:GNU>:-fno-crossjumping;-fno-gcse;-fno-tree-slp-vectorize>")
target_compile_definitions(ski_session PRIVATE SKI_VERSION="${PROJECT_VERSION}")

include("${PROJECT_SOURCE_DIR}/cmake/built_in_texts.cmake")
ski_built_in_texts("${CMAKE_CURRENT_BINARY_DIR}/built_in_texts.cpp")
target_sources(ski_load PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/built_in_texts.cpp")
# So that a change to the library does not rebuild the layer.
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/built_in_texts.cpp" PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON)

add_library(ski STATIC)
add_library(ski::ski ALIAS ski)
foreach(layer IN LISTS engine_layers ITEMS session)
  target_sources(ski PRIVATE $<TARGET_OBJECTS:ski_${layer}>)
endforeach()
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(ski PRIVATE Threads::Threads)
endif()
target_compile_features(ski PUBLIC cxx_std_20)
target_include_directories(ski PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)

# The layers from here on use none of those above, so all they can include of the library is <ski/…>.
if(SKI_BUILD_CLI OR EMSCRIPTEN)
  ski_layer(commands COLD -O1)
endif()

if(EMSCRIPTEN)
  # The host's include folder cannot be on a cross-compiler's path, so only this part of it is.
  find_path(SKI_JSON_HEADERS json.hpp PATHS /usr/include/nlohmann /usr/local/include/nlohmann
    NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK "${SKI_JSON_HEADERS}" "${PROJECT_BINARY_DIR}/layers/commands/nlohmann" SYMBOLIC)
  ski_layer(wasm USES commands EXCLUDE describe.cpp)
  add_executable(engine)
  target_link_libraries(engine PRIVATE ski_wasm ski_commands ski)
  set_target_properties(engine PROPERTIES
    SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY "${PROJECT_SOURCE_DIR}/web/generated")
  # solve recurses over terms, and later versions' own stack is only 64 KiB.
  # From 4.0.7, Emscripten exports HEAPU8 only if it is named. 3.1.6 always does, and skips the name.
  target_link_options(engine PRIVATE --no-entry -sENVIRONMENT=web,worker -sMODULARIZE -sEXPORT_ES6
    -sTOTAL_STACK=5242880 -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0
    -sEXPORTED_FUNCTIONS=_ski_call,_malloc,_free -sEXPORTED_RUNTIME_METHODS=UTF8ToString,HEAPU8)

  add_executable(describe wasm/describe.cpp)
  target_link_libraries(describe PRIVATE ski_commands ski)
  target_link_options(describe PRIVATE -O0 -sENVIRONMENT=node -sSINGLE_FILE)
  set(catalogue "${PROJECT_SOURCE_DIR}/web/generated/catalogue.json")
  add_custom_command(OUTPUT "${catalogue}" COMMAND node $<TARGET_FILE:describe> > "${catalogue}" DEPENDS describe)
  add_custom_target(catalogue DEPENDS "${catalogue}")
  set(notices "${PROJECT_SOURCE_DIR}/web/generated/notices.txt")
  ski_notices("${notices}" json emscripten viz)
  set(player_notices "${PROJECT_SOURCE_DIR}/web/generated/player-notices.txt")
  ski_notices("${player_notices}" json emscripten)
  add_custom_target(notices DEPENDS "${notices}" "${player_notices}")
  add_dependencies(engine catalogue notices)
elseif(SKI_BUILD_CLI)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(utf8proc REQUIRED libutf8proc)
  pkg_check_modules(libedit REQUIRED libedit)

  target_link_libraries(ski_commands PRIVATE nlohmann_json::nlohmann_json)
  ski_layer(terminal USES commands COLD -O1)
  target_include_directories(ski_terminal SYSTEM PUBLIC ${utf8proc_INCLUDE_DIRS})
  ski_layer(repl USES terminal COLD -Og)
  target_include_directories(ski_repl SYSTEM PUBLIC ${libedit_INCLUDE_DIRS})
  ski_layer(cli USES repl COLD -Og)
  target_link_libraries(ski_cli PUBLIC CLI11::CLI11)
  target_compile_definitions(ski_cli PRIVATE
    "SKI_BUILT_ENGINES=\"graph, $<$<BOOL:${SKI_NATIVE}>:native$<COMMA> >portable\"")

  # Once now, for tools that only configure, and again in every build.
  set(commit "${CMAKE_CURRENT_BINARY_DIR}/commit.cpp")
  set(name_commit "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${commit}"
    -P "${PROJECT_SOURCE_DIR}/cmake/commit.cmake")
  execute_process(COMMAND ${name_commit} COMMAND_ERROR_IS_FATAL ANY)
  add_custom_target(ski_name_commit COMMAND ${name_commit} BYPRODUCTS "${commit}" VERBATIM
    COMMENT "Naming the commit")
  ski_object_library(ski_commit "${commit}")
  target_link_libraries(ski_commit PRIVATE ski_cli)
  add_dependencies(ski_commit ski_name_commit)
  ski_object_library(ski_main main.cpp)
  target_link_libraries(ski_main PRIVATE ski_cli)

  # What `ski build` puts before a program. It needs only the C library.
  add_executable(ski_runtime runtime/main.cpp terminal/system.cpp)
  target_include_directories(ski_runtime PRIVATE $<TARGET_PROPERTY:ski_terminal,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(ski_runtime PRIVATE ski ski_settings)
  target_link_options(ski_runtime PRIVATE -static-libstdc++ -static-libgcc -s -Wl,--gc-sections)
  set(runtime "${CMAKE_CURRENT_BINARY_DIR}/ski_runtime")
  set_target_properties(ski_runtime PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  set(runtime_notices "${CMAKE_CURRENT_BINARY_DIR}/runtime_notices.txt")
  ski_notices("${runtime_notices}")
  configure_file("${PROJECT_SOURCE_DIR}/cmake/embedded_runtime.cpp.in" embedded_runtime.cpp @ONLY)
  ski_object_library(ski_embedded_runtime "${CMAKE_CURRENT_BINARY_DIR}/embedded_runtime.cpp")
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/embedded_runtime.cpp" PROPERTIES
    OBJECT_DEPENDS "${runtime};${runtime_notices}")
  set_target_properties(ski_embedded_runtime PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(ski_embedded_runtime PRIVATE ski_cli)
  add_dependencies(ski_embedded_runtime ski_runtime)

  # Every program is the same objects around an `entry`, which has main().
  function(ski_add_program name entry file)
    add_executable(${name})
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET file FILENAME file)
    set_target_properties(${name} PROPERTIES
      OUTPUT_NAME "${file}" RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${folder}")
    # The linker keeps the first copy of an inline function, so the cold layers come last.
    set(layers ${engine_layers} session commands terminal repl cli commit embedded_runtime ${entry})
    list(TRANSFORM layers PREPEND ski_)
    # By name and not by path, so that each program gets the archives or the shared libraries.
    target_link_libraries(${name} PRIVATE ${layers} Threads::Threads
      ${utf8proc_LDFLAGS} ${libedit_LDFLAGS})
  endfunction()

  ski_add_program(ski_program main ski)
  if(SKI_STATIC)
    # The archives' own dependencies, which pkg-config lists wrongly on Debian.
    target_link_libraries(ski_program PRIVATE tinfo bsd md)
    # With plain -static the unwinder sorts its tables at the first exception, which takes 3 ms.
    target_link_options(ski_program PRIVATE -static-pie -Wl,--gc-sections)
    # For the Debian package, which has to get the system's security updates.
    ski_add_program(ski_dynamic main dynamic/ski)
  endif()
  if(SKI_BUILD_TESTS)
    ski_object_library(ski_eager_main ../tests/eager_program.cpp)
    target_link_libraries(ski_eager_main PRIVATE ski_cli ski_session)
    ski_add_program(ski_eager eager_main eager/ski)
  endif()
  # MPI has its own program, which ski becomes under mpirun, so that no other use pays for loading it.
  if(SKI_MPI)
    ski_layer(mpi USES cli)
    # MPI's flags differ from those of the precompiled headers.
    set_target_properties(ski_mpi PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
    target_link_libraries(ski_mpi PUBLIC MPI::MPI_CXX)
    ski_add_program(ski-mpi mpi ski-mpi)
  endif()
endif()
