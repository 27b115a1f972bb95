// SPDX-License-Identifier: MIT
// Every function that a program can call in libssd1327-client, for abidiff to read.
#include <ssd1327/client.h>

// clang-format off
namespace ssd1327::client {

Address Address::from_environment() {}

void Canvas::clear() {}
void Canvas::show_text(std::string_view) {}
void Canvas::draw_text(int, int, std::string_view, const Options&) {}
void Canvas::set_pixel(int, int, int) {}
void Canvas::fill_rect(Area, int) {}
void Canvas::draw_line(int, int, int, int, const Options&) {}
void Canvas::draw_rect(Area, const Options&) {}
void Canvas::draw_ellipse(Area, const Options&) {}
void Canvas::draw_arc(Area, int, int, const Options&) {}
void Canvas::draw_polygon(std::span<const int>, const Options&) {}
void Canvas::blit(Area, std::string_view, std::span<const std::uint8_t>) {}

void Layer::set_value(std::string_view) {}
void Layer::set_x(int) {}
void Layer::set_y(int) {}
void Layer::set_z(int) {}
void Layer::set_opacity(int) {}
void Layer::set_visible(bool) {}

Layer Scene::create_layer(std::string_view, Area, const Options&) {}
Layer Scene::layer(std::string_view) {}
void Scene::remove_layer(std::string_view) {}
void Scene::show_page(std::string_view) {}
void Scene::cycle_pages(std::chrono::milliseconds) {}
void Scene::notify(std::string_view, std::chrono::milliseconds) {}

Batch::Batch() : Scene(nullptr) {}
std::size_t Batch::calls() const {}

Display::Display(const Address&) : Scene(nullptr) {}
void Display::apply(const Batch&) {}
Extent Display::size(std::string_view) {}
void Display::begin(std::string_view) {}
void Display::commit(std::string_view) {}
Extent Display::measure_text(std::string_view, const Options&) {}
void Display::set_contrast(int) {}
void Display::fade_to(int, std::chrono::milliseconds) {}
void Display::set_rotation(int) {}
void Display::set_mode(std::string_view) {}
void Display::set_gray_table(std::span<const int>) {}
void Display::set_gamma(double) {}
void Display::set_power(std::string_view) {}
void Display::start_scroll(std::string_view, Area, int) {}
void Display::stop_scroll() {}
void Display::wake() {}
void Display::reset() {}
void Display::self_test() {}
void Display::sync() {}
void Display::check_health() {}
Screenshot Display::screenshot() {}
std::map<std::string, std::uint64_t> Display::statistics() {}
Properties Display::panel_properties() {}
Properties Display::scene_properties() {}
std::vector<Properties> Display::layer_properties() {}

} // namespace ssd1327::client

// No function's type names what it throws.
void thrown(const ssd1327::client::Error&) {}
