// SPDX-License-Identifier: MIT
// Every function that a program can call in libssd1327, for abidiff to read.
#include <ssd1327/panel.h>

// clang-format off
namespace ssd1327 {

Frame::Frame(Size) {}
Frame::Frame(Size, std::span<const std::uint8_t>) {}
void Frame::fill(Rect, int) {}
Frame Frame::rotated(Rotation) const {}
Frame Frame::shifted(Point) const {}

std::span<const Profile> profiles() {}
const Profile& find_profile(std::string_view) {}
void validate(const Profile&) {}
void validate(const Profile&, const Wiring&) {}
void validate(const Profile&, const Settings&) {}
GrayTable default_gray_table(const Profile&) {}
GrayTable gamma_gray_table(const Profile&, double) {}
double frame_rate(const Profile&, const GrayTable&) {}
std::string_view to_string(Controller) {}
std::string_view to_string(Bus) {}
std::vector<Finding> diagnose(const Profile&, const Wiring&) {}

struct Panel::Parts {};
Panel::Panel(const Profile&, const Wiring&, const std::optional<Trace>&) {}
Panel::~Panel() {}
Panel::Panel(Panel&&) noexcept {}
Panel& Panel::operator=(Panel&&) noexcept {}
std::optional<Fault> Panel::show(const Frame&, const Settings&) {}
std::optional<Fault> Panel::power_off() {}
void Panel::invalidate() {}
void Panel::begin_refresh() {}
bool Panel::refreshing() const {}
std::optional<Fault> Panel::refresh_step() {}
std::optional<Fault> Panel::self_test() {}
Traffic Panel::traffic() const {}
std::optional<Simulation> Panel::simulation() const {}

} // namespace ssd1327

// No function's type names what it throws.
void thrown(const ssd1327::Error&) {}
