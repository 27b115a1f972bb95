find_package(GTest REQUIRED)

set(suppressions LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/lsan.supp
                 TSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/tsan.supp)

# unit_test(NAME SOURCES files... LIBRARIES targets... [LABELS labels...]) builds bin/test_NAME.
function(unit_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LABELS")
  add_executable(test_${name} ${arg_SOURCES})
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS "unit;${arg_LABELS}" TIMEOUT 600
                       ENVIRONMENT "${suppressions}")
endfunction()

# fuzzer(NAME SOURCES files... LIBRARIES targets...) builds bin/fuzz_NAME, whose seeds are in
# fuzz/corpus/NAME. Without libFuzzer it is a test that runs those seeds and past findings.
function(fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(fuzz_${name} ${arg_SOURCES})
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(fuzz_${name} PRIVATE ${arg_LIBRARIES})
  if(SSD1327_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${name} PRIVATE corpus_runner)
    add_test(NAME corpus_${name} COMMAND fuzz_${name} ${PROJECT_SOURCE_DIR}/tests/fuzz/corpus/${name})
    set_tests_properties(corpus_${name} PROPERTIES LABELS corpus ENVIRONMENT "${suppressions}")
  endif()
endfunction()

add_library(corpus_runner STATIC fuzz/corpus_runner.cpp)
fuzzer(image SOURCES fuzz/image_fuzzer.cpp LIBRARIES image_container)

add_subdirectory(support/clock)
add_subdirectory(support/input)
add_subdirectory(support/kernel)
add_subdirectory(support/pixbuf)
add_subdirectory(unit/controller)
add_subdirectory(unit/core)
add_subdirectory(unit/ctl)
add_subdirectory(unit/daemon)
add_subdirectory(unit/driver)
add_subdirectory(unit/planner)
add_subdirectory(unit/scene)
add_subdirectory(unit/screen)
add_subdirectory(unit/sim)
add_subdirectory(unit/trace)
add_subdirectory(unit/transport)
add_subdirectory(bench)
add_subdirectory(system)

# The real programs on a private bus. Debian's interpreter, since the modules are Debian's.
find_program(SYSTEM_PYTHON python3 REQUIRED HINTS /usr/bin)
file(GLOB e2e_tests CONFIGURE_DEPENDS e2e/test_*.py)
foreach(file IN LISTS e2e_tests)
  cmake_path(GET file STEM name)
  string(REGEX REPLACE "^test_(.*)" "e2e_\\1" name ${name})
  add_test(NAME ${name} COMMAND ${SYSTEM_PYTHON} -B -m pytest -q -p no:cacheprovider ${file})
  set_tests_properties(${name} PROPERTIES LABELS e2e TIMEOUT 900
                       ENVIRONMENT "SSD1327_BUILD=${PROJECT_BINARY_DIR};${suppressions}")
endforeach()

add_subdirectory(release)

# These try Python, a browser or the manual, with calls that other tests make under the sanitizers.
set_property(TEST e2e_docs e2e_examples e2e_luma e2e_luma_launch e2e_manuals e2e_preview_page
                  e2e_preview_pictures e2e_python_install APPEND PROPERTY LABELS plain)

# What ThreadSanitizer runs: the tests of the daemon's loop and worker, and of the threads that
# ssd1327ctl has for streams and ssd1327-screen for its sources.
add_custom_target(threaded_programs)
add_dependencies(threaded_programs ssd1327d ssd1327ctl fake_board fake_kernel_preload wire_replay)
set_property(TEST e2e_panel e2e_faults e2e_lifecycle e2e_systemd e2e_care e2e_slices e2e_ctl_pipes
                  e2e_screen_running APPEND PROPERTY LABELS threads)
