set(environment SSD1327_BUILD=${PROJECT_BINARY_DIR} CXX=${CMAKE_CXX_COMPILER} ${suppressions})
if(SSD1327_SANITIZE)
  list(APPEND environment LDFLAGS=-fsanitize=${SSD1327_SANITIZE})
endif()

foreach(part interfaces configs files screens libraries)
  add_test(NAME release_${part} COMMAND ${SYSTEM_PYTHON} -B -m pytest -q -p no:cacheprovider
                                        ${CMAKE_CURRENT_SOURCE_DIR}/test_${part}.py)
  set_tests_properties(release_${part} PROPERTIES LABELS release TIMEOUT 900
                       ENVIRONMENT "${environment}")
endforeach()
set_tests_properties(release_libraries PROPERTIES LABELS "release;install"
                     RESOURCE_LOCK install_manifest)
