# For tests/e2e/previews.py. It is also loaded into programs that have no sanitizer.
add_library(fixed_clock MODULE fixed_clock.cpp)
target_compile_options(fixed_clock PRIVATE -fno-sanitize=all)
target_link_options(fixed_clock PRIVATE -fno-sanitize=all)
set_target_properties(fixed_clock PROPERTIES CXX_VISIBILITY_PRESET default)
