unit_test(scene SOURCES input_test.cpp shapes_test.cpp text_test.cpp scene_test.cpp record_test.cpp
          reading_test.cpp pages_test.cpp icons_test.cpp table_test.cpp
          LIBRARIES ssd1327d_core)
fuzzer(dbus SOURCES ../../fuzz/dbus_fuzzer.cpp LIBRARIES ssd1327d_core)

add_executable(worst_calls worst_calls.cpp)
target_include_directories(worst_calls PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(worst_calls PRIVATE ssd1327d_core)
