# Header-only helpers and tables that the whole project shares, as "common/SUBJECT/NAME.h". Never installed.
add_library(ssd1327_common INTERFACE)
target_include_directories(ssd1327_common INTERFACE ${PROJECT_SOURCE_DIR})

if(SSD1327_PROGRAMS)
  pkg_check_modules(TOMLPLUSPLUS REQUIRED IMPORTED_TARGET tomlplusplus)
  add_library(ssd1327_toml STATIC toml/document.cpp toml/entry.cpp)
  target_link_libraries(ssd1327_toml PUBLIC ssd1327_common PRIVATE fmt::fmt PkgConfig::TOMLPLUSPLUS)
endif()
