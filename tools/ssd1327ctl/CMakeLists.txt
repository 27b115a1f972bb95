pkg_check_modules(VTERM REQUIRED IMPORTED_TARGET vterm)
pkg_check_modules(PIXBUF REQUIRED IMPORTED_TARGET gdk-pixbuf-2.0)
find_package(ZLIB REQUIRED)

# All but main() and the hardware verbs, so that tests and fuzzers can link it.
add_library(ssd1327ctl_core STATIC
  base/report.cpp
  base/stop_signals.cpp
  cli/arguments.cpp
  cli/context.cpp
  cli/hints.cpp
  cli/parser.cpp
  cli/program.cpp
  cli/script.cpp
  console/escape_filter.cpp
  console/terminal.cpp
  picture/player.cpp
  verbs/batch.cpp
  verbs/console.cpp
  verbs/daemon_options.cpp
  verbs/drawing.cpp
  verbs/icons.cpp
  verbs/image.cpp
  verbs/layers.cpp
  verbs/panel.cpp
  verbs/preview.cpp
  verbs/screens.cpp
  verbs/screenshot.cpp
  verbs/status.cpp
  verbs/stream.cpp
  verbs/watch.cpp)
target_include_directories(ssd1327ctl_core PUBLIC .)
target_compile_definitions(ssd1327ctl_core PRIVATE SSD1327CTL_VERSION="${PROJECT_VERSION}")
target_link_libraries(ssd1327ctl_core
  PUBLIC ssd1327_program ssd1327_png PkgConfig::VTERM
  PRIVATE ssd1327_icons nlohmann_json::nlohmann_json Threads::Threads)

add_library(image_container STATIC decode/container.cpp)
target_include_directories(image_container INTERFACE decode)
target_link_libraries(image_container PRIVATE ssd1327_common ZLIB::ZLIB)
add_executable(ssd1327-decode decode/load.cpp decode/main.cpp decode/shape.cpp)
target_link_libraries(ssd1327-decode PRIVATE image_container ssd1327_common PkgConfig::PIXBUF)
# gdk-pixbuf steps through an animation only by GTimeVal, which GLib has deprecated.
target_compile_options(ssd1327-decode PRIVATE -Wno-deprecated-declarations)

add_executable(ssd1327ctl main.cpp)
target_link_libraries(ssd1327ctl PRIVATE ssd1327ctl_core)
add_dependencies(ssd1327ctl ssd1327-decode ssd1327-preview ssd1327-screen)
add_subdirectory(hardware)
