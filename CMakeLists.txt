cmake_minimum_required(VERSION 3.25)
project(ssd1327d VERSION 0.3.0 LANGUAGES CXX
        DESCRIPTION "D-Bus daemon and library for SSD1327 and related OLEDs")

include(GNUInstallDirs)

# The number in both libraries' sonames. Raise it when tests/release says so.
set(SSD1327_SOVERSION 1)

# The files' names start with it, so that two sonames install side by side. The rest must rise with
# each release, because ldconfig picks the highest.
math(EXPR release_number "${PROJECT_VERSION_MAJOR} * 100 + ${PROJECT_VERSION_MINOR}")
set(library_versions SOVERSION ${SSD1327_SOVERSION}
                     VERSION ${SSD1327_SOVERSION}.${release_number}.${PROJECT_VERSION_PATCH})

# A project that pulls this one in with FetchContent gets the library and its few dependencies alone.
option(SSD1327_PROGRAMS "Build ssd1327d, ssd1327ctl and the client library" ${PROJECT_IS_TOP_LEVEL})
option(SSD1327_WERROR "Treat warnings as errors" OFF)
option(SSD1327_LOW_MEMORY "Keep GCC within 400 MB, which makes the build slower" OFF)
option(SSD1327_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
set(SSD1327_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined or thread")

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Designated initialisers leave fields at their defaults on purpose; -Wpsabi only notes GCC 7's ARM ABI.
add_compile_options(-Wall -Wextra -Wshadow -Wformat=2 -Wnon-virtual-dtor -Wimplicit-fallthrough
                    -Wno-missing-field-initializers -Wno-psabi $<$<BOOL:${SSD1327_WERROR}>:-Werror>)
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  # Without this, listing a folder fails where the file system has 64-bit offsets.
  add_compile_definitions(_FILE_OFFSET_BITS=64)
endif()
if(SSD1327_LOW_MEMORY)
  # Most of GCC's memory is garbage, which by default it collects late.
  add_compile_options("$<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-expand=15;--param=ggc-min-heapsize=131072>")
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 4)
endif()
if(SSD1327_SANITIZE)
  add_compile_options(-fsanitize=${SSD1327_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SSD1327_SANITIZE})
endif()
if(SSD1327_FUZZ)
  # Tracing each comparison of numbers makes pixel loops slow. Comparisons of text are still traced.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)

add_subdirectory(common)
add_subdirectory(libssd1327)

if(SSD1327_PROGRAMS)
  pkg_check_modules(SYSTEMD REQUIRED IMPORTED_TARGET libsystemd>=252)
  find_package(nlohmann_json REQUIRED)
  find_package(Threads REQUIRED)
  add_subdirectory(daemon)
  add_subdirectory(dbus)
  add_subdirectory(screen)
  add_subdirectory(tools/ssd1327ctl)
  add_subdirectory(systemd)
  add_subdirectory(packaging)
  if(SSD1327_LOW_MEMORY)
    # A source with one of these headers needs most of the memory, so it is compiled alone.
    file(GLOB_RECURSE sources daemon/*.cpp screen/*.cpp tools/*.cpp)
    foreach(source IN LISTS sources)
      file(STRINGS ${source} heavy REGEX "^#include <(boost/|CLI/|nlohmann/|regex>)")
      if(heavy)
        set_source_files_properties(${source} DIRECTORY daemon screen tools/ssd1327ctl
                                    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      endif()
    endforeach()
  endif()
  if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
