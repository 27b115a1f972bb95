unit_test(transport
  SOURCES spi_test.cpp i2c_test.cpp parallel_test.cpp gpio_test.cpp diagnose_test.cpp
          fake_kernel_test.cpp
  LIBRARIES fake_kernel)
