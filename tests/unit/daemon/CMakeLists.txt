unit_test(daemon SOURCES care_test.cpp config_test.cpp controls_test.cpp flush_test.cpp night_test.cpp saved_state_test.cpp
                         confirmations_test.cpp flood_control_test.cpp restart_test.cpp state_damage_test.cpp wall_clock_watch_test.cpp
          LIBRARIES ssd1327d_core GTest::gmock)
target_compile_definitions(test_daemon PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")

fuzzer(config SOURCES ../../fuzz/config_fuzzer.cpp LIBRARIES ssd1327d_core)
fuzzer(state SOURCES ../../fuzz/state_fuzzer.cpp LIBRARIES ssd1327d_core)
fuzzer(panel SOURCES ../../fuzz/panel_fuzzer.cpp LIBRARIES ssd1327d_core)
if(SSD1327_FUZZ)
  target_sources(fuzz_panel PRIVATE ../../fuzz/skip_sleeps.cpp)
endif()
