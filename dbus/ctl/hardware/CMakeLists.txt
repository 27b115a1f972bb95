file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(ssd1327ctl PRIVATE ${sources})
# Replaying a trace takes the simulator, which the installed library keeps to itself.
target_link_libraries(ssd1327ctl PRIVATE ssd1327_private)
