pkg_check_modules(PANGOCAIRO REQUIRED IMPORTED_TARGET pangocairo fontconfig)
pkg_check_modules(FONTCONFIG REQUIRED IMPORTED_TARGET fontconfig)
pkg_check_modules(FREETYPE REQUIRED IMPORTED_TARGET freetype2)
pkg_check_modules(QRENCODE REQUIRED IMPORTED_TARGET libqrencode)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(ZLIB REQUIRED)

# All but main(), so that tests and fuzzers can link it.
add_library(ssd1327d_core STATIC
  app/daemon.cpp
  app/options.cpp
  app/supervisor.cpp
  base/event_loop.cpp
  base/file.cpp
  base/log.cpp
  base/no_lingering.cpp
  base/record.cpp
  base/wall_clock_watch.cpp
  config/config.cpp
  config/hours.cpp
  config/keys.cpp
  control/care.cpp
  control/controls.cpp
  control/night.cpp
  pipeline/confirmations.cpp
  pipeline/pipeline.cpp
  flush/flush_loop.cpp
  flush/job_runner.cpp
  flush/worker.cpp
  scene/canvas.cpp
  scene/layer.cpp
  scene/notice.cpp
  scene/pages.cpp
  scene/quota.cpp
  scene/scene.cpp
  scene/scene_calls.cpp
  scene/scene_record.cpp
  scene/scene_warnings.cpp
  scene/work.cpp
  scene/draw/fit.cpp
  scene/draw/font_cache.cpp
  scene/draw/icons.cpp
  scene/draw/known_lines.cpp
  scene/draw/mask.cpp
  scene/draw/path.cpp
  scene/draw/pixels.cpp
  scene/draw/shapes.cpp
  scene/draw/stencil.cpp
  scene/draw/symbols.cpp
  scene/draw/text_block.cpp
  scene/draw/typesetter.cpp
  scene/widgets/alert.cpp
  scene/widgets/bar.cpp
  scene/widgets/bars.cpp
  scene/widgets/clock.cpp
  scene/widgets/gauge.cpp
  scene/widgets/graph.cpp
  scene/widgets/heading.cpp
  scene/widgets/icon.cpp
  scene/widgets/list.cpp
  scene/widgets/marquee.cpp
  scene/widgets/qr.cpp
  scene/widgets/rooms.cpp
  scene/widgets/table.cpp
  scene/widgets/text.cpp
  scene/widgets/theme.cpp
  scene/widgets/time_locale.cpp
  scene/widgets/widget.cpp
  service/backlog.cpp
  service/bridge.cpp
  service/bus.cpp
  service/call.cpp
  service/connection.cpp
  service/flood_control.cpp
  service/frame_socket.cpp
  service/frame_sockets.cpp
  service/hardware_facts.cpp
  service/interface.cpp
  service/log_control.cpp
  service/panel_service.cpp
  service/suspend.cpp
  service/users.cpp
  service/waiting_calls.cpp
  service/scene/batch.cpp
  service/scene/callers.cpp
  service/scene/canvas_members.cpp
  service/scene/feedback.cpp
  service/scene/scene_members.cpp
  service/scene/scene_service.cpp
  state/parts.cpp
  state/saved_state.cpp
  state/store.cpp
  state/version1.cpp)
target_include_directories(ssd1327d_core PUBLIC .)
target_compile_definitions(ssd1327d_core PUBLIC SSD1327D_VERSION="${PROJECT_VERSION}")
target_link_libraries(ssd1327d_core
  PUBLIC ssd1327 ssd1327_common ssd1327_schema ssd1327_toml fmt::fmt PkgConfig::SYSTEMD PkgConfig::PANGOCAIRO
  PRIVATE Boost::headers CLI11::CLI11 PkgConfig::FONTCONFIG PkgConfig::FREETYPE PkgConfig::QRENCODE
          Threads::Threads ZLIB::ZLIB)

add_executable(ssd1327d main.cpp)
target_link_libraries(ssd1327d PRIVATE ssd1327d_core)

# GCC warns that TSan cannot see the fences around Asio's handlers. It does see Asio's mutex.
if(SSD1327_SANITIZE STREQUAL thread AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_compile_options(ssd1327d_core PRIVATE -Wno-tsan)
endif()
