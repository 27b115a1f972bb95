# For tests/e2e/test_ctl_image.py.
pkg_check_modules(PIXBUF REQUIRED IMPORTED_TARGET gdk-pixbuf-2.0)
add_library(like_glycin MODULE like_glycin.cpp)
target_link_libraries(like_glycin PRIVATE PkgConfig::PIXBUF ${CMAKE_DL_LIBS})
target_compile_options(like_glycin PRIVATE -Wno-deprecated-declarations)
set_target_properties(like_glycin PROPERTIES CXX_VISIBILITY_PRESET default)
