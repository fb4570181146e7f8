cmake_minimum_required(VERSION 3.25)
project(embed LANGUAGES CXX)

set(SKI_GIT_URL "" CACHE STRING "Fetch ski from this repository instead of using an installed one")
if(SKI_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ski GIT_REPOSITORY "${SKI_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(ski)
else()
  find_package(ski REQUIRED)
endif()

add_executable(embed main.cpp)
target_link_libraries(embed PRIVATE ski::ski)
