unit_test(controller SOURCES commands_test.cpp gray_table_test.cpp validation_test.cpp
          LIBRARIES ssd1327_private)
