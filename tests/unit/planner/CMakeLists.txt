unit_test(planner SOURCES cover_test.cpp painter_test.cpp property_test.cpp
          LIBRARIES ssd1327_private)
