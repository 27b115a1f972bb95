# Doubles for spidev, i2c-dev and the GPIO character device, at the system-call boundary.
add_library(fake_kernel OBJECT board.cpp fake_board.cpp kernel.cpp spidev.cpp i2c_dev.cpp
                               gpio_cdev.cpp libc.cpp libc_time64.cpp)
target_include_directories(fake_kernel PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fake_kernel PUBLIC ssd1327_private ${CMAKE_DL_LIBS})
set_source_files_properties(libc.cpp libc_time64.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The two halves of tests/e2e/hardware.py.
add_library(fake_kernel_preload MODULE preload.cpp)
target_link_libraries(fake_kernel_preload PRIVATE fake_kernel)
target_link_options(fake_kernel_preload PRIVATE
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/preload.map)

add_executable(fake_board board_tool.cpp)
target_link_libraries(fake_board PRIVATE fake_kernel)
