pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(VTERM REQUIRED IMPORTED_TARGET vterm)
pkg_check_modules(PIXBUF REQUIRED IMPORTED_TARGET gdk-pixbuf-2.0)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# All but main() and the hardware verbs, so that tests and fuzzers can link it.
add_library(ssd1327ctl_core STATIC
  base/failure.cpp
  base/input.cpp
  base/process.cpp
  base/report.cpp
  base/safe_margin.cpp
  base/stop_signals.cpp
  cli/arguments.cpp
  cli/context.cpp
  cli/hints.cpp
  cli/parser.cpp
  cli/program.cpp
  cli/script.cpp
  console/escape_filter.cpp
  console/terminal.cpp
  picture/dither.cpp
  picture/gray_image.cpp
  picture/image_file.cpp
  picture/pgm.cpp
  picture/player.cpp
  picture/png_file.cpp
  sysinfo/machine.cpp
  sysinfo/page.cpp
  verbs/batch.cpp
  verbs/console.cpp
  verbs/daemon_options.cpp
  verbs/drawing.cpp
  verbs/image.cpp
  verbs/layers.cpp
  verbs/panel.cpp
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
  PRIVATE option_table PkgConfig::PNG Threads::Threads)

add_executable(ssd1327-decode decode/container.cpp decode/load.cpp decode/main.cpp decode/shape.cpp)
target_link_libraries(ssd1327-decode PRIVATE ssd1327_common PkgConfig::PIXBUF ZLIB::ZLIB)
# gdk-pixbuf steps through an animation only by GTimeVal, which GLib has deprecated.
target_compile_options(ssd1327-decode PRIVATE -Wno-deprecated-declarations)

add_executable(ssd1327ctl main.cpp)
target_link_libraries(ssd1327ctl PRIVATE ssd1327ctl_core)
add_dependencies(ssd1327ctl ssd1327-decode)
add_subdirectory(hardware)
