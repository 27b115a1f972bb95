# The test in QEMU is started by ./run. These only show that other projects can use the libraries.
if(SSD1327_SANITIZE)
  set(flags -fsanitize=${SSD1327_SANITIZE})
endif()
foreach(via find_package pkg-config FetchContent)
  add_test(NAME outside_${via} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/outside/check ${via} ${PROJECT_BINARY_DIR})
  set_tests_properties(outside_${via} PROPERTIES LABELS install RESOURCE_LOCK install_manifest
                       ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${flags}")
endforeach()
