# Not CMAKE_INSTALL_LIBDIR: systemd and udev look in lib/ on every architecture.
set(SSD1327_UNIT_DIR lib/systemd/system CACHE STRING "Where to install systemd units")
set(SSD1327_UDEV_DIR lib/udev/rules.d CACHE STRING "Where to install udev rules")

file(READ sandbox.conf sandbox)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sandbox.conf)
set(AT @)

function(install_unit source name)
  configure_file(${source} ${name} @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} DESTINATION ${SSD1327_UNIT_DIR})
endfunction()

install_unit(ssd1327-sysinfo.service.in ssd1327-sysinfo.service)

set(run_screen "${CMAKE_INSTALL_FULL_BINDIR}/ssd1327ctl run /etc/ssd1327d/screens/%i.toml")
install_unit(ssd1327-screen@.service.in ssd1327-screen@.service)

set(description "OLED panel daemon")
set(daemon ${CMAKE_INSTALL_FULL_BINDIR}/ssd1327d)
set(bus_name io.ssd1327.Display1)
set(runtime_directory ssd1327d)
set(alias "Alias=dbus-${bus_name}.service")
install_unit(ssd1327d.service.in ssd1327d.service)

# The template is the same unit with the instance's name added throughout.
string(APPEND description " (%i)")
string(APPEND daemon " --name %i")
string(APPEND bus_name .%i)
string(APPEND runtime_directory -%i)
unset(alias)
install_unit(ssd1327d.service.in ssd1327d@.service)

install(FILES sysusers.conf DESTINATION lib/sysusers.d RENAME ssd1327d.conf)
install(FILES 60-ssd1327d.rules DESTINATION ${SSD1327_UDEV_DIR})
