add_library(ssd1327_client SHARED src/connection.cpp src/display.cpp src/frames.cpp src/scene.cpp)
add_library(ssd1327::client ALIAS ssd1327_client)
target_include_directories(ssd1327_client PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                 $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(ssd1327_client PUBLIC cxx_std_20)
target_link_libraries(ssd1327_client PRIVATE $<BUILD_INTERFACE:ssd1327_common>
                                             $<BUILD_INTERFACE:PkgConfig::SYSTEMD>)
set_target_properties(ssd1327_client PROPERTIES
  ${library_versions} EXPORT_NAME client OUTPUT_NAME ssd1327-client
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
