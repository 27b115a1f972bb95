# What `cmake --install` adds to the library (libssd1327/install.cmake) and the units (systemd/).
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
set(dbus ${PROJECT_SOURCE_DIR}/dbus)

# Each soname needs a Debian package of its own, or an upgrade would remove the old libraries.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS debian/control)
file(READ debian/control control)
string(REGEX MATCHALL "libssd1327-[0-9]+" runtime_package "${control}")
list(REMOVE_DUPLICATES runtime_package)
if(NOT runtime_package STREQUAL libssd1327-${SSD1327_SOVERSION})
  message(FATAL_ERROR "packaging/debian/control names ${runtime_package}, but the soname's number is "
                      "${SSD1327_SOVERSION}. Write libssd1327-${SSD1327_SOVERSION} everywhere in it.")
endif()

install(TARGETS ssd1327d ssd1327ctl)
install(TARGETS ssd1327-decode ssd1327-http ssd1327-jq ssd1327-mqtt ssd1327-preview ssd1327-screen
        DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/ssd1327d)
if(NOT CMAKE_INSTALL_PREFIX STREQUAL /usr)
  # So that the programs run from any prefix, and without ldconfig.
  file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(ssd1327d ssd1327ctl PROPERTIES INSTALL_RPATH $ORIGIN/${libraries})
  file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_LIBEXECDIR}/ssd1327d ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(ssd1327-preview ssd1327-screen PROPERTIES INSTALL_RPATH $ORIGIN/${libraries})
endif()

install(TARGETS ssd1327_client EXPORT ssd1327)
install(DIRECTORY ${dbus}/client/include/ TYPE INCLUDE)
install_pkg_config(ssd1327-client "Client library for ssd1327d")

file(GLOB interfaces CONFIGURE_DEPENDS ${dbus}/*.xml)
install(FILES ${interfaces} DESTINATION ${CMAKE_INSTALL_DATADIR}/dbus-1/interfaces)
install(FILES ${dbus}/policy/io.ssd1327.Display1.service
        DESTINATION ${CMAKE_INSTALL_DATADIR}/dbus-1/system-services)

# The system bus looks for services under /usr/local, but not for policy. The prefix is only known
# for sure when installing.
install(CODE "
  set(folder \${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_DATADIR})
  if(CMAKE_INSTALL_PREFIX STREQUAL /usr/local)
    set(folder /etc)
  endif()
  file(INSTALL \"${dbus}/policy/io.ssd1327.Display1.conf\" DESTINATION \"\${folder}/dbus-1/system.d\")")

# Only samples: with no config in /etc, a fresh install touches no pin.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/config/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
install(DIRECTORY ${dbus}/examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN CMakeLists.txt EXCLUDE
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC)
install(FILES man/ssd1327ctl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES man/ssd1327d.8 DESTINATION ${CMAKE_INSTALL_MANDIR}/man8)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME ssd1327ctl)
