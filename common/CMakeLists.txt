# Header-only helpers and tables that the whole project shares, as "common/NAME.h". Never installed.
add_library(ssd1327_common INTERFACE)
target_include_directories(ssd1327_common INTERFACE ${PROJECT_SOURCE_DIR})
