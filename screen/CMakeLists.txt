pkg_check_modules(EVDEV REQUIRED IMPORTED_TARGET libevdev)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)

file(READ app/sysinfo.toml sysinfo)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS app/sysinfo.toml)
file(CONFIGURE OUTPUT sysinfo.toml.inc CONTENT [[R"toml(@sysinfo@)toml"]] @ONLY)

# All but main(), so that tests and fuzzers can link it.
add_library(ssd1327_screen_core STATIC
  app/check.cpp
  app/live_screen.cpp
  app/presenter.cpp
  app/runner.cpp
  app/sysinfo.cpp
  base/child.cpp
  base/encodings.cpp
  base/loop.cpp
  base/secrets.cpp
  base/worker.cpp
  file/builtin_defaults.cpp
  file/expression.cpp
  file/filter.cpp
  file/origins.cpp
  file/read_keys.cpp
  file/read_menus.cpp
  file/read_network.cpp
  file/read_reactions.cpp
  file/read_row.cpp
  file/read_screen.cpp
  file/screen.cpp
  file/widget_options.cpp
  history/store.cpp
  history/trend.cpp
  jq/caller.cpp
  jq/evaluator.cpp
  jq/helper.cpp
  keys/bindings.cpp
  keys/devices.cpp
  keys/errands.cpp
  keys/press.cpp
  layout/layout.cpp
  layout/lines.cpp
  layout/needs.cpp
  layout/planner.cpp
  layout/sheet.cpp
  menus/choose.cpp
  menus/items.cpp
  menus/layers.cpp
  menus/menu.cpp
  menus/moves.cpp
  menus/screen_menu.cpp
  net/broker.cpp
  net/modules.cpp
  net/network.cpp
  net/request.cpp
  net/texts.cpp
  output/alerts.cpp
  output/calls.cpp
  output/claims.cpp
  output/contents.cpp
  output/link.cpp
  output/output.cpp
  output/pictures.cpp
  sources/builtin_source.cpp
  sources/command_source.cpp
  sources/disk_list.cpp
  sources/disks.cpp
  sources/errand.cpp
  sources/file_source.cpp
  sources/kernel_files.cpp
  sources/machine.cpp
  sources/mounts.cpp
  sources/network_source.cpp
  sources/raid.cpp
  sources/reader_source.cpp
  sources/sensors.cpp
  sources/source.cpp
  sources/sources.cpp
  values/alarm.cpp
  values/feed.cpp
  values/inputs.cpp
  values/json_lines.cpp
  values/picker.cpp
  values/plot.cpp
  values/row_feed.cpp
  values/row_value.cpp
  values/source_feed.cpp
  values/times.cpp
  values/values.cpp
  view/view.cpp)
target_include_directories(ssd1327_screen_core PUBLIC . PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ssd1327_screen_core
  PUBLIC ssd1327_program ssd1327_schema ssd1327_toml PkgConfig::SYSTEMD
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::EVDEV PkgConfig::PCRE2 Threads::Threads)

add_executable(ssd1327-screen main.cpp)
target_link_libraries(ssd1327-screen PRIVATE ssd1327_screen_core)

# The runner loads these from its own folder when a screen needs them; see net/modules.h.
pkg_check_modules(CURL REQUIRED IMPORTED_TARGET libcurl>=7.87)
pkg_check_modules(MOSQUITTO REQUIRED IMPORTED_TARGET libmosquitto>=2.0 openssl)
function(network_module name source library)
  add_library(${name} MODULE ${source})
  set_target_properties(${name} PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden
                        LIBRARY_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:ssd1327-screen>)
  target_include_directories(${name} PRIVATE .)
  target_compile_definitions(${name} PRIVATE SSD1327_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${name} PRIVATE ssd1327_common fmt::fmt ${library})
  add_dependencies(ssd1327-screen ${name})
endfunction()
network_module(ssd1327-http net/curl_module.cpp PkgConfig::CURL)
network_module(ssd1327-mqtt net/mosquitto_module.cpp PkgConfig::MOSQUITTO)

# Debian 12 has no libjq.pc.
find_library(JQ_LIBRARY jq REQUIRED)
add_executable(ssd1327-jq jq/main.cpp jq/program.cpp)
target_include_directories(ssd1327-jq PRIVATE .)
target_link_libraries(ssd1327-jq PRIVATE ssd1327_common ${JQ_LIBRARY})
add_dependencies(ssd1327_screen_core ssd1327-jq)
add_dependencies(ssd1327-screen ssd1327-decode)

add_subdirectory(preview)
