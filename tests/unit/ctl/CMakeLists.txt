unit_test(ctl SOURCES terminal_test.cpp LIBRARIES ssd1327ctl_core)
fuzzer(batch SOURCES ${PROJECT_SOURCE_DIR}/tests/fuzz/batch_fuzzer.cpp LIBRARIES ssd1327ctl_core)
