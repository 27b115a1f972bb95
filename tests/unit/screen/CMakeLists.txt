unit_test(screen
  SOURCES file_test.cpp layout_test.cpp machine_test.cpp menu_test.cpp property_test.cpp trend_test.cpp
          view_test.cpp words_test.cpp
  LIBRARIES ssd1327_screen_core ssd1327d_core GTest::gmock)
fuzzer(screen SOURCES ../../fuzz/screen_fuzzer.cpp LIBRARIES ssd1327_screen_core ssd1327d_core)
