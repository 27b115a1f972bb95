add_executable(wire_replay ${PROJECT_SOURCE_DIR}/tests/support/replay/wire_replay.cpp)
target_link_libraries(wire_replay PRIVATE ssd1327_private)

unit_test(trace SOURCES replay_test.cpp trace_writer_test.cpp LIBRARIES ssd1327_private)
fuzzer(trace SOURCES ${PROJECT_SOURCE_DIR}/tests/fuzz/trace_fuzzer.cpp LIBRARIES ssd1327_private)
