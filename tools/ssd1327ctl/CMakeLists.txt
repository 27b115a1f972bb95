pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(VTERM REQUIRED IMPORTED_TARGET vterm)
pkg_check_modules(PIXBUF REQUIRED IMPORTED_TARGET gdk-pixbuf-2.0)
pkg_check_modules(EVDEV REQUIRED IMPORTED_TARGET libevdev)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# All but main() and the hardware verbs, so that tests and fuzzers can link it.
add_library(ssd1327ctl_core STATIC
  base/failure.cpp
  base/input.cpp
  base/poll_set.cpp
  base/process.cpp
  base/report.cpp
  base/shape.cpp
  base/stop_signals.cpp
  cli/arguments.cpp
  cli/context.cpp
  cli/hints.cpp
  cli/parser.cpp
  cli/program.cpp
  cli/script.cpp
  console/escape_filter.cpp
  console/terminal.cpp
  keys/keys.cpp
  keys/terminal_keys.cpp
  picture/dither.cpp
  picture/gray_image.cpp
  picture/image_file.cpp
  picture/pgm.cpp
  picture/player.cpp
  picture/png_file.cpp
  screen/feeds.cpp
  screen/key_commands.cpp
  screen/layout.cpp
  screen/panel_link.cpp
  screen/plan.cpp
  screen/read_row.cpp
  screen/row.cpp
  screen/row_size.cpp
  screen/runner.cpp
  screen/screen_file.cpp
  screen/view.cpp
  screen/widget_options.cpp
  sources/builtin.cpp
  sources/child.cpp
  sources/command_source.cpp
  sources/filter.cpp
  sources/kernel_files.cpp
  sources/machine.cpp
  sources/reader_source.cpp
  sources/source.cpp
  verbs/batch.cpp
  verbs/choose.cpp
  verbs/console.cpp
  verbs/daemon_options.cpp
  verbs/drawing.cpp
  verbs/image.cpp
  verbs/layers.cpp
  verbs/panel.cpp
  verbs/run.cpp
  verbs/screenshot.cpp
  verbs/status.cpp
  verbs/stream.cpp
  verbs/sysinfo.cpp
  verbs/watch.cpp)
target_include_directories(ssd1327ctl_core PUBLIC .)
file(RELATIVE_PATH decoder_dir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/ssd1327d)
target_compile_definitions(ssd1327ctl_core PRIVATE SSD1327CTL_VERSION="${PROJECT_VERSION}"
                                                   SSD1327CTL_DECODER_DIR="${decoder_dir}")
target_link_libraries(ssd1327ctl_core
  PUBLIC ssd1327::client ssd1327_common fmt::fmt PkgConfig::VTERM
  PRIVATE option_table ssd1327_toml nlohmann_json::nlohmann_json PkgConfig::EVDEV PkgConfig::PCRE2
          PkgConfig::PNG Threads::Threads)

add_library(image_container STATIC decode/container.cpp)
target_include_directories(image_container INTERFACE decode)
target_link_libraries(image_container PRIVATE ssd1327_common ZLIB::ZLIB)
add_executable(ssd1327-decode decode/load.cpp decode/main.cpp decode/shape.cpp)
target_link_libraries(ssd1327-decode PRIVATE image_container ssd1327_common PkgConfig::PIXBUF)
# gdk-pixbuf steps through an animation only by GTimeVal, which GLib has deprecated.
target_compile_options(ssd1327-decode PRIVATE -Wno-deprecated-declarations)

add_executable(ssd1327ctl main.cpp)
target_link_libraries(ssd1327ctl PRIVATE ssd1327ctl_core)
add_dependencies(ssd1327ctl ssd1327-decode)
add_subdirectory(hardware)
