# What several parts of the project share, as "common/SUBJECT/NAME.h". Never installed.
add_library(ssd1327_common INTERFACE)
target_include_directories(ssd1327_common INTERFACE ${PROJECT_SOURCE_DIR})

if(NOT SSD1327_PROGRAMS)
  return()
endif()

pkg_check_modules(TOMLPLUSPLUS REQUIRED IMPORTED_TARGET tomlplusplus)
add_library(ssd1327_toml STATIC toml/document.cpp toml/entry.cpp)
target_link_libraries(ssd1327_toml PUBLIC ssd1327_common PRIVATE fmt::fmt PkgConfig::TOMLPLUSPLUS)

add_library(ssd1327_icons STATIC icons/fonts.cpp icons/names.cpp icons/weather.cpp)
target_link_libraries(ssd1327_icons PUBLIC ssd1327_common PRIVATE fmt::fmt)

add_library(ssd1327_schema STATIC
  schema/input.cpp
  schema/option_values.cpp
  schema/rules.cpp
  schema/scale.cpp
  schema/unit.cpp)
target_link_libraries(ssd1327_schema PUBLIC ssd1327_common ssd1327_icons fmt::fmt)

# For ssd1327ctl and ssd1327-screen.
add_library(ssd1327_program STATIC
  dbus/shape.cpp
  picture/dither.cpp
  picture/gray_image.cpp
  picture/image_file.cpp
  picture/pgm.cpp
  program/failure.cpp
  program/input.cpp
  program/messages.cpp
  program/process.cpp
  program/screen_request.cpp
  program/terminal_keys.cpp
  program/terminal_picture.cpp
  program/warner.cpp)
file(RELATIVE_PATH helpers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/ssd1327d)
target_compile_definitions(ssd1327_program PRIVATE SSD1327_HELPER_DIR="${helpers}")
target_link_libraries(ssd1327_program PUBLIC ssd1327::client ssd1327_common fmt::fmt)

pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
add_library(ssd1327_png STATIC picture/png_file.cpp)
target_link_libraries(ssd1327_png PUBLIC ssd1327_program PRIVATE PkgConfig::PNG)
