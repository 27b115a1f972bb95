pkg_check_modules(PANGOCAIRO REQUIRED IMPORTED_TARGET pangocairo fontconfig)
pkg_check_modules(QRENCODE REQUIRED IMPORTED_TARGET libqrencode)
pkg_check_modules(TOMLPLUSPLUS REQUIRED IMPORTED_TARGET tomlplusplus)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# All but main(), so that tests and fuzzers can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "daemon/main\\.cpp$")
add_library(ssd1327d_core STATIC ${sources})
target_include_directories(ssd1327d_core PUBLIC .)
target_compile_definitions(ssd1327d_core PUBLIC SSD1327D_VERSION="${PROJECT_VERSION}")
target_link_libraries(ssd1327d_core
  PUBLIC ssd1327 ssd1327_util fmt::fmt PkgConfig::SYSTEMD PkgConfig::PANGOCAIRO
  PRIVATE Boost::headers CLI11::CLI11 PkgConfig::QRENCODE PkgConfig::TOMLPLUSPLUS Threads::Threads ZLIB::ZLIB)

add_executable(ssd1327d main.cpp)
target_link_libraries(ssd1327d PRIVATE ssd1327d_core)
