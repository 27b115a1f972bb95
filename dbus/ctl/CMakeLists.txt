pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(VTERM REQUIRED IMPORTED_TARGET vterm)
find_package(Threads REQUIRED)

# All but main() and the hardware verbs, so that tests and fuzzers can link it.
file(GLOB sources CONFIGURE_DEPENDS base/*.cpp cli/*.cpp console/*.cpp picture/*.cpp sysinfo/*.cpp verbs/*.cpp)
add_library(ssd1327ctl_core STATIC ${sources})
target_include_directories(ssd1327ctl_core PUBLIC .)
target_compile_definitions(ssd1327ctl_core PRIVATE SSD1327CTL_VERSION="${PROJECT_VERSION}")
target_link_libraries(ssd1327ctl_core
  PUBLIC ssd1327::client ssd1327_util fmt::fmt
  PRIVATE ssd1327_utf8 CLI11::CLI11 PkgConfig::PNG PkgConfig::VTERM Threads::Threads)

add_executable(ssd1327ctl main.cpp)
target_link_libraries(ssd1327ctl PRIVATE ssd1327ctl_core)
add_subdirectory(hardware)
