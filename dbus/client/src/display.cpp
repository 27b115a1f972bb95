// SPDX-License-Identifier: MIT
// The calls that need a connection: queries, and control of the panel.
#include "connection.h"

namespace ssd1327::client {
namespace {

using detail::known_properties;
using detail::RawProperties;

detail::Call panel_call(const char* member, std::vector<Value> arguments = {}) {
    return {{}, dbus::panel_interface, member, std::move(arguments)};
}

Properties get_all(detail::Connection& connection, const std::string& interface,
                   std::string_view layer = {}) {
    return known_properties(connection.ask<RawProperties>(
        {std::string(layer), detail::properties_interface, "GetAll", {interface}}));
}

template <typename Type>
Type property(const Properties& properties, const std::string& name) {
    const auto found = properties.find(name);
    if (found == properties.end() || !std::holds_alternative<Type>(found->second)) {
        throw Error(Error::Kind::failed, "the daemon does not give the property " + name);
    }
    return std::get<Type>(found->second);
}

} // namespace

Display::Display(const Address& address) : Scene(std::make_shared<detail::Connection>(address)) {}

detail::Connection& Display::connection() const {
    return static_cast<detail::Connection&>(sink());
}

void Display::apply(const Batch& batch) {
    connection().send_together(batch.recorder().calls());
}

void Display::post(const Batch& batch) {
    connection().post_together(batch.recorder().calls());
}

Extent Display::size(std::string_view layer) {
    const Properties canvas = get_all(connection(), dbus::canvas_interface, layer);
    return {property<int>(canvas, "Width"), property<int>(canvas, "Height")};
}

void Display::begin(std::string_view layer) {
    sink().send({std::string(layer), dbus::canvas_interface, "Begin"});
}

void Display::commit(std::string_view layer) {
    sink().send({std::string(layer), dbus::canvas_interface, "Commit"});
}

Extent Display::measure_text(std::string_view text, const Options& options) {
    const auto [width, height] = connection().ask<std::tuple<int, int>>(
        {{}, dbus::canvas_interface, "MeasureText", {std::string(text), options}});
    return {width, height};
}

std::vector<Room> Display::measure_widget(const Options& options, int step, int width) {
    using SentRoom = dbus::Struct<std::string, int, int, int, int, Options>;
    std::vector<Room> rooms;
    for (SentRoom& room : connection().ask<std::vector<SentRoom>>(
             {{}, dbus::scene_interface, "MeasureWidget", {options, step, width}})) {
        auto& [form, least_width, least_height, most_width, most_height, more] = room.fields;
        rooms.push_back({std::move(form),
                         {least_width, least_height},
                         {most_width, most_height},
                         std::move(more)});
    }
    return rooms;
}

int Display::selected(std::string_view layer) {
    return property<int>(get_all(connection(), dbus::layer_interface, layer), "Selected");
}

std::vector<std::string> Display::take_warnings() {
    return connection().ask<std::vector<std::string>>({{}, dbus::scene_interface, "TakeWarnings"});
}

void Display::set_panel_property(std::string_view name, const Value& value) {
    sink().send({{}, dbus::panel_interface, std::string(name), {value}, true});
}

void Display::set_contrast(int contrast) {
    set_panel_property("Contrast", contrast);
}

void Display::fade_to(int contrast, std::chrono::milliseconds duration) {
    sink().send(panel_call("FadeTo", {contrast, detail::to_argument(duration)}));
}

void Display::set_rotation(int degrees) {
    set_panel_property("Rotation", degrees);
}

void Display::set_mode(std::string_view mode) {
    set_panel_property("Mode", std::string(mode));
}

void Display::set_gray_table(std::span<const int> widths) {
    set_panel_property("GrayTable", std::vector<int>(widths.begin(), widths.end()));
}

void Display::set_gamma(double gamma) {
    sink().send(panel_call("SetGamma", {gamma}));
}

void Display::set_power(std::string_view state) {
    sink().send(panel_call("SetPower", {std::string(state)}));
}

void Display::start_scroll(std::string_view direction, Area area, int frames_per_step) {
    sink().send(panel_call("StartScroll", {std::string(direction), area.x, area.y, area.width,
                                           area.height, frames_per_step}));
}

void Display::stop_scroll() {
    sink().send(panel_call("StopScroll"));
}

void Display::wake() {
    sink().send(panel_call("Wake"));
}

void Display::reset() {
    sink().send(panel_call("Reset"));
}

void Display::self_test() {
    sink().send(panel_call("SelfTest"));
}

void Display::sync() {
    sink().send(panel_call("Sync"));
}

void Display::check_health() {
    const Properties panel = panel_properties();
    if (!property<bool>(panel, "Healthy")) {
        throw Error(Error::Kind::panel_fault, property<std::string>(panel, "LastError"));
    }
}

Screenshot Display::screenshot() {
    auto [width, height, gray4] =
        connection().ask<std::tuple<int, int, std::vector<std::uint8_t>>>(panel_call("Screenshot"));
    return {{width, height}, std::move(gray4)};
}

std::map<std::string, std::uint64_t> Display::statistics() {
    return connection().ask<std::map<std::string, std::uint64_t>>(panel_call("GetStatistics"));
}

Options Display::hardware() {
    return connection().ask<Options>(panel_call("GetHardware"));
}

Properties Display::panel_properties() {
    return get_all(connection(), dbus::panel_interface);
}

Properties Display::scene_properties() {
    return get_all(connection(), dbus::scene_interface);
}

std::vector<Properties> Display::layer_properties() {
    using Objects = std::vector<std::pair<dbus::ObjectPath, std::map<std::string, RawProperties>>>;
    std::vector<Properties> layers;
    for (auto& [path, interfaces] : connection().ask<Objects>(
             {{}, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects"})) {
        if (interfaces.contains(dbus::layer_interface)) {
            layers.push_back(known_properties(interfaces[dbus::layer_interface]));
            layers.back().merge(known_properties(interfaces[dbus::canvas_interface]));
        }
    }
    return layers;
}

int Display::watch() {
    return connection().watch();
}

Changes Display::take_changes() {
    return connection().take_changes();
}

bool Display::take_layer_removal() {
    return connection().take_layer_removal();
}

} // namespace ssd1327::client
