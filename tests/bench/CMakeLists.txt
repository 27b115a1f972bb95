find_package(benchmark REQUIRED)
find_package(ZLIB REQUIRED)

add_executable(bench_planner planner_bench.cpp)
target_compile_definitions(bench_planner PRIVATE WORKLOADS="${PROJECT_SOURCE_DIR}/tests/workloads")
target_link_libraries(bench_planner PRIVATE ssd1327_private benchmark::benchmark ZLIB::ZLIB)

# All that run.py needs.
add_custom_target(bench_programs)
add_dependencies(bench_programs bench_planner ssd1327d ssd1327ctl wire_replay fake_board
                 fake_kernel_preload fake_evdev)
