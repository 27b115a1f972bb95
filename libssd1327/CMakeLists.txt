pkg_check_modules(GPIOD REQUIRED IMPORTED_TARGET libgpiod>=1.6)
string(REGEX MATCH "^[0-9]+" gpiod_major ${GPIOD_VERSION})

file(GLOB chip_sources CONFIGURE_DEPENDS src/controller/chips/*.cpp src/sim/chips/*.cpp)

add_library(ssd1327_objects OBJECT
  ${chip_sources}
  src/controller/controller_spec.cpp
  src/controller/gray_table.cpp
  src/controller/pages.cpp
  src/controller/pixel_pairs.cpp
  src/controller/registers.cpp
  src/core/frame.cpp
  src/driver/driver.cpp
  src/driver/panel.cpp
  src/driver/power_lines.cpp
  src/driver/refresh.cpp
  src/driver/self_test.cpp
  src/planner/changes.cpp
  src/planner/cover.cpp
  src/planner/painter.cpp
  src/planner/painter_slices.cpp
  src/planner/planner.cpp
  src/planner/prices.cpp
  src/planner/route.cpp
  src/planner/scroll.cpp
  src/planner/slicer.cpp
  src/planner/unsent.cpp
  src/profile/profiles.cpp
  src/profile/rules.cpp
  src/profile/scroll.cpp
  src/profile/validate_profile.cpp
  src/profile/validate_settings.cpp
  src/profile/validate_wiring.cpp
  src/sim/bus_port.cpp
  src/sim/chip.cpp
  src/sim/chip_ram.cpp
  src/sim/datasheet.cpp
  src/sim/glass.cpp
  src/sim/hookup.cpp
  src/sim/register_list.cpp
  src/sim/sim_transport.cpp
  src/sim/simulator.cpp
  src/sim/supplies.cpp
  src/sim/violation_log.cpp
  src/trace/fields.cpp
  src/trace/replay.cpp
  src/trace/snapshot_text.cpp
  src/trace/trace_header.cpp
  src/trace/trace_lines.cpp
  src/trace/trace_player.cpp
  src/trace/trace_writer.cpp
  src/transport/device_node.cpp
  src/transport/diagnose.cpp
  src/transport/gpio_pins.cpp
  src/transport/i2c.cpp
  src/transport/i2c_device.cpp
  src/transport/i2c_pace.cpp
  src/transport/line_finder.cpp
  src/transport/parallel.cpp
  src/transport/spi.cpp
  src/transport/spi_3wire.cpp
  src/transport/spi_device.cpp
  src/transport/wired_transport.cpp
  src/transport/gpiod_v${gpiod_major}.cpp)
target_include_directories(ssd1327_objects PUBLIC include src)
target_link_libraries(ssd1327_objects PUBLIC ssd1327_common fmt::fmt PkgConfig::GPIOD)
set_target_properties(ssd1327_objects PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# The installed library: include/ is all that its users, the daemon among them, can reach.
add_library(ssd1327 SHARED)
add_library(ssd1327::ssd1327 ALIAS ssd1327)
target_link_libraries(ssd1327 PRIVATE $<BUILD_INTERFACE:ssd1327_objects>)
target_include_directories(ssd1327 PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(ssd1327 PUBLIC cxx_std_20)
set_target_properties(ssd1327 PROPERTIES ${library_versions})

# The same code with src/ in reach, for the tests and for replaying traces. Never installed.
add_library(ssd1327_private STATIC EXCLUDE_FROM_ALL)
target_link_libraries(ssd1327_private PUBLIC ssd1327_objects)

include(install.cmake)
