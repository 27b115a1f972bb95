# A project that pulls this one in with FetchContent installs the shared library and no more.
install(TARGETS ssd1327 EXPORT ssd1327 LIBRARY NAMELINK_SKIP)
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

include(CMakePackageConfigHelpers)

install(TARGETS ssd1327 LIBRARY NAMELINK_ONLY)
install(DIRECTORY include/ TYPE INCLUDE)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ssd1327)
write_basic_package_version_file(ssd1327-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ssd1327-config-version.cmake DESTINATION ${package_dir})
install(EXPORT ssd1327 NAMESPACE ssd1327:: FILE ssd1327-config.cmake DESTINATION ${package_dir})

# install_pkg_config(NAME DESCRIPTION). The paths in the file are relative to
# it, so that it works for any `cmake --install --prefix`.
function(install_pkg_config name description)
  file(RELATIVE_PATH includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/library.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

install_pkg_config(ssd1327 "Driver for SSD1327 and related OLEDs")
