add_executable(wire_replay ${PROJECT_SOURCE_DIR}/tests/support/replay/wire_replay.cpp)
target_link_libraries(wire_replay PRIVATE ssd1327_private)
