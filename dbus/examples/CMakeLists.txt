# Outside this tree: find_package(ssd1327 REQUIRED), and the same two lines.
add_executable(example_progress progress.cpp)
target_link_libraries(example_progress PRIVATE ssd1327::client)
