// SPDX-License-Identifier: MIT
// Every function that a program can call in libssd1327-client, for abidiff to read.
#include "../../0.1.0/stubs/ssd1327-client.cpp"

// clang-format off
namespace ssd1327::client {

void Layer::step(int) {}
void Scene::remove_all_layers() {}

struct Frames::Socket {};
Frames::Frames(Frames&&) noexcept {}
Frames& Frames::operator=(Frames&&) noexcept {}
Frames::~Frames() {}
void Frames::show(std::span<const std::uint8_t>) {}

void Display::post(const Batch&) {}
Frames Display::open_frames(std::string_view) {}
int Display::selected(std::string_view) {}
std::vector<std::string> Display::take_warnings() {}
void Display::set_panel_property(std::string_view, const Value&) {}
Options Display::hardware() {}
int Display::watch() {}
Changes Display::take_changes() {}

} // namespace ssd1327::client
