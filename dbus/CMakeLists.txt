add_subdirectory(client)
if(BUILD_TESTING)
  add_subdirectory(examples)
endif()
