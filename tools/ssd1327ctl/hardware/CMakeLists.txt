target_sources(ssd1327ctl PRIVATE
  config_edit.cpp
  config_file.cpp
  doctor.cpp
  instance.cpp
  interview.cpp
  pinout.cpp
  profiles.cpp
  replay.cpp
  setup.cpp
  test_card.cpp
  verify/checks.cpp
  verify/pictures.cpp
  verify/session.cpp
  verify/trial.cpp
  verify/verify.cpp)
# Replaying a trace takes the simulator, which the installed library keeps to itself.
target_link_libraries(ssd1327ctl PRIVATE ssd1327_private ssd1327_toml PkgConfig::SYSTEMD)
