pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd)
# Debian 12 has no pkg-config file for giflib.
find_package(GIF 5.1 REQUIRED)

file(READ page.html page)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.html)
file(CONFIGURE OUTPUT page.html.inc CONTENT [[R"html(@page@)html"]] @ONLY)

add_executable(ssd1327-preview
  file_watch.cpp
  given_values.cpp
  http_server.cpp
  main.cpp
  montage.cpp
  notes.cpp
  panel_choice.cpp
  preview.cpp
  private_bus.cpp
  recording.cpp
  terminal.cpp
  web_page.cpp)
file(RELATIVE_PATH programs ${CMAKE_INSTALL_FULL_LIBEXECDIR}/ssd1327d ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(ssd1327-preview PRIVATE SSD1327_BIN_DIR="${programs}")
target_include_directories(ssd1327-preview PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ssd1327-preview PRIVATE
  ssd1327_screen_core ssd1327_png ssd1327::ssd1327 nlohmann_json::nlohmann_json GIF::GIF
  PkgConfig::EVDEV PkgConfig::MICROHTTPD)
add_dependencies(ssd1327-preview ssd1327d ssd1327-decode ssd1327-http ssd1327-mqtt)
if(SSD1327_LOW_MEMORY)
  # Even four of these sources together need too much.
  set_target_properties(ssd1327-preview PROPERTIES UNITY_BUILD OFF)
endif()
