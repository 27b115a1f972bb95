pkg_check_modules(GPIOD REQUIRED IMPORTED_TARGET libgpiod>=1.6)
string(REGEX MATCH "^[0-9]+" gpiod_major ${GPIOD_VERSION})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "gpiod_v[0-9]\\.cpp$")
file(GLOB gpiod_source CONFIGURE_DEPENDS src/transport/gpiod_v${gpiod_major}.cpp)

# Header-only helpers that the whole project shares. Never installed.
add_library(ssd1327_util INTERFACE)
target_include_directories(ssd1327_util INTERFACE util)

add_library(ssd1327_objects OBJECT ${sources} ${gpiod_source})
target_include_directories(ssd1327_objects PUBLIC include src)
target_link_libraries(ssd1327_objects PUBLIC ssd1327_util fmt::fmt PkgConfig::GPIOD)
set_target_properties(ssd1327_objects PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# The installed library: include/ is all that its users, the daemon among them, can reach.
add_library(ssd1327 SHARED)
add_library(ssd1327::ssd1327 ALIAS ssd1327)
target_link_libraries(ssd1327 PRIVATE $<BUILD_INTERFACE:ssd1327_objects>)
target_include_directories(ssd1327 PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(ssd1327 PUBLIC cxx_std_20)
set_target_properties(ssd1327 PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

# The same code with src/ in reach, for the tests and for replaying traces. Never installed.
add_library(ssd1327_private STATIC EXCLUDE_FROM_ALL)
target_link_libraries(ssd1327_private PUBLIC ssd1327_objects)

include(install.cmake)
