unit_test(sim
  SOURCES address_map_test.cpp bus_test.cpp chip_test.cpp paged_chips_test.cpp rules_test.cpp
          wide_chips_test.cpp
  LIBRARIES ssd1327_private)
