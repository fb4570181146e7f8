include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/ski")
configure_file(cmake/skiConfig.cmake.in skiConfig.cmake @ONLY)
# A later release keeps the interface of every earlier one.
write_basic_package_version_file(skiConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS ski EXPORT skiTargets)
install(DIRECTORY include/ski TYPE INCLUDE)
install(EXPORT skiTargets NAMESPACE ski:: DESTINATION "${package_folder}")
install(FILES "${PROJECT_BINARY_DIR}/skiConfig.cmake" "${PROJECT_BINARY_DIR}/skiConfigVersion.cmake"
  DESTINATION "${package_folder}")

if(NOT SKI_BUILD_CLI)
  return()
endif()

install(TARGETS ski_program)
if(SKI_MPI)
  # Where ski looks for it, relative to itself.
  install(TARGETS ski-mpi DESTINATION libexec/ski)
endif()

set(generated "${PROJECT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${generated}")
foreach(kind man bash zsh)
  add_custom_command(OUTPUT "${generated}/${kind}" DEPENDS ski_program
    COMMAND ski_program --generate ${kind} > "${generated}/${kind}")
endforeach()
add_custom_target(ski_extras ALL DEPENDS "${generated}/man" "${generated}/bash" "${generated}/zsh")
install(FILES "${generated}/man" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" RENAME ski.1)
install(FILES "${generated}/bash" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME ski)
install(FILES "${generated}/zsh" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions" RENAME _ski)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples prelude TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The ski maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
if(SKI_MPI OR NOT SKI_STATIC)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
if(SKI_MPI)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
endif()
include(CPack)
