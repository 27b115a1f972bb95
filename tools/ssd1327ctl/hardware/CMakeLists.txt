target_sources(ssd1327ctl PRIVATE
  config_file.cpp
  doctor.cpp
  instance.cpp
  interview.cpp
  pinout.cpp
  profiles.cpp
  replay.cpp
  setup.cpp
  test_card.cpp)
# Replaying a trace takes the simulator, which the installed library keeps to itself.
target_link_libraries(ssd1327ctl PRIVATE ssd1327_private)
