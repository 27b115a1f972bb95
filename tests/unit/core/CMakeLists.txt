unit_test(core SOURCES frame_test.cpp LIBRARIES ssd1327)
