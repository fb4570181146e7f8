# The components are the Debian packages, in cmake/debian/packages.cmake.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(generated "${PROJECT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${generated}")
# All that `cmake --install` and cpack need.
add_custom_target(ski_installable ALL SOURCES "${generated}/notices.txt")
add_dependencies(ski_installable ski)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME dev)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/ski")
configure_file(cmake/skiConfig.cmake.in skiConfig.cmake @ONLY)
# A later release keeps the interface of every earlier one.
write_basic_package_version_file(skiConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS ski EXPORT skiTargets)
install(DIRECTORY include/ski TYPE INCLUDE)
install(EXPORT skiTargets NAMESPACE ski:: DESTINATION "${package_folder}")
install(FILES "${PROJECT_BINARY_DIR}/skiConfig.cmake" "${PROJECT_BINARY_DIR}/skiConfigVersion.cmake"
  DESTINATION "${package_folder}")

if(SKI_BUILD_CLI)
  set(parts cli11 json)
  if(SKI_STATIC)
    list(APPEND parts static)
  endif()
endif()
ski_notices("${generated}/notices.txt" ${parts})
install(FILES "${generated}/notices.txt" TYPE DOC COMPONENT unpackaged)

if(NOT SKI_BUILD_CLI)
  return()
endif()

add_dependencies(ski_installable ski_program)
install(TARGETS ski_program COMPONENT unpackaged)
if(SKI_MPI)
  add_dependencies(ski_installable ski-mpi)
  # Where ski looks for it, relative to itself.
  install(TARGETS ski-mpi DESTINATION libexec/ski COMPONENT mpi)
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME ski)
foreach(kind man bash zsh)
  add_custom_command(OUTPUT "${generated}/${kind}" DEPENDS ski_program
    COMMAND ski_program --generate ${kind} > "${generated}/${kind}")
  target_sources(ski_installable PRIVATE "${generated}/${kind}")
endforeach()
install(FILES "${generated}/man" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" RENAME ski.1)
install(FILES "${generated}/bash" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME ski)
install(FILES "${generated}/zsh" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions" RENAME _ski)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples prelude std TYPE DOC PATTERN *.py EXCLUDE)

# These are looked for when installing, because the playground is a build of its own.
install(CODE "set(source \"${PROJECT_SOURCE_DIR}\")\nset(data \"${CMAKE_INSTALL_DATADIR}/ski\")")
install(CODE [[
  cmake_path(ABSOLUTE_PATH data BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}/")
  if(EXISTS "${source}/web/dist/index.html")
    file(INSTALL "${source}/web/dist/" DESTINATION "${data}/playground" NO_SOURCE_PERMISSIONS)
  else()
    message(STATUS "Leaving out the playground, which scripts/web --build makes")
  endif()
  file(GLOB exercises "${source}/course/*.exercise")
  if(exercises)
    file(INSTALL ${exercises} DESTINATION "${data}/course" NO_SOURCE_PERMISSIONS)
  endif()
]])

include(cmake/debian/packages.cmake)
