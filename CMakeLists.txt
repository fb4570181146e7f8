cmake_minimum_required(VERSION 3.25)
project(ski VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Workbench and engine for combinatory logic")

set(native_by_default OFF)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$"
   AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  find_package(asmjit QUIET)
  set(native_by_default ${asmjit_FOUND})
endif()

option(SKI_NATIVE "Build the native engine, which needs x86-64 and asmjit" ${native_by_default})
option(SKI_BUILD_CLI "Build the ski program" ${PROJECT_IS_TOP_LEVEL})
option(SKI_BUILD_TESTS "Build the tests" OFF)
option(SKI_STATIC "Link the program statically, which halves its start-up time" OFF)
option(SKI_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(cmake/layers.cmake)
add_subdirectory(src)

if(SKI_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
