# The other half of tests/e2e/keypad.py.
add_library(fake_evdev MODULE evdev.cpp)
target_link_libraries(fake_evdev PRIVATE ${CMAKE_DL_LIBS})
