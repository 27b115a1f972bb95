// SPDX-License-Identifier: MIT
// The calls that need a connection: queries, and control of the panel.
#include "connection.h"

namespace ssd1327::client {
namespace {

detail::Call panel_call(const char* member, std::vector<Value> arguments = {}) {
    return {{}, detail::panel_interface, member, std::move(arguments)};
}

detail::Call panel_setting(const char* property, const Value& value) {
    return {{}, detail::panel_interface, property, {value}, true};
}

Properties get_all(detail::Connection& connection, const std::string& interface,
                   std::string_view layer = {}) {
    const auto reply =
        connection.ask({std::string(layer), detail::properties_interface, "GetAll", {interface}});
    return detail::read_properties(reply.get());
}

template <typename Type>
Type property(const Properties& properties, const std::string& name) {
    const auto found = properties.find(name);
    if (found == properties.end() || !std::holds_alternative<Type>(found->second)) {
        throw Error(Error::Kind::failed, "the daemon does not give the property " + name);
    }
    return std::get<Type>(found->second);
}

Extent read_extent(sd_bus_message* message) {
    Extent size;
    detail::check(sd_bus_message_read(message, "ii", &size.width, &size.height));
    return size;
}

} // namespace

Display::Display(const Address& address) : Scene(std::make_shared<detail::Connection>(address)) {}

detail::Connection& Display::connection() const {
    return static_cast<detail::Connection&>(sink());
}

void Display::apply(const Batch& batch) {
    connection().send_together(batch.recorder().calls());
}

Extent Display::size(std::string_view layer) {
    const Properties canvas = get_all(connection(), detail::canvas_interface, layer);
    return {property<int>(canvas, "Width"), property<int>(canvas, "Height")};
}

void Display::begin(std::string_view layer) {
    sink().send({std::string(layer), detail::canvas_interface, "Begin"});
}

void Display::commit(std::string_view layer) {
    sink().send({std::string(layer), detail::canvas_interface, "Commit"});
}

Extent Display::measure_text(std::string_view text, const Options& options) {
    const auto reply = connection().ask(
        {{}, detail::canvas_interface, "MeasureText", {std::string(text), options}});
    return read_extent(reply.get());
}

void Display::set_contrast(int contrast) {
    sink().send(panel_setting("Contrast", contrast));
}

void Display::fade_to(int contrast, std::chrono::milliseconds duration) {
    sink().send(panel_call("FadeTo", {contrast, detail::to_argument(duration)}));
}

void Display::set_rotation(int degrees) {
    sink().send(panel_setting("Rotation", degrees));
}

void Display::set_mode(std::string_view mode) {
    sink().send(panel_setting("Mode", std::string(mode)));
}

void Display::set_gray_table(std::span<const int> widths) {
    sink().send(panel_setting("GrayTable", std::vector<int>(widths.begin(), widths.end())));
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
    const auto reply = connection().ask(panel_call("Screenshot"));
    const Extent size = read_extent(reply.get());
    return {size, detail::read_numbers<std::uint8_t>(reply.get(), 'y')};
}

std::map<std::string, std::uint64_t> Display::statistics() {
    const auto reply = connection().ask(panel_call("GetStatistics"));
    std::map<std::string, std::uint64_t> counters;
    detail::read_dictionary(reply.get(), "st", [&] {
        std::uint64_t& counter = counters[detail::read_string(reply.get())];
        detail::check(sd_bus_message_read(reply.get(), "t", &counter));
    });
    return counters;
}

Properties Display::panel_properties() {
    return get_all(connection(), detail::panel_interface);
}

Properties Display::scene_properties() {
    return get_all(connection(), detail::scene_interface);
}

std::vector<Properties> Display::layer_properties() {
    const auto reply =
        connection().ask({{}, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects"});
    sd_bus_message* message = reply.get();
    std::vector<Properties> layers;
    detail::read_dictionary(message, "oa{sa{sv}}", [&] {
        detail::check(sd_bus_message_skip(message, "o"));
        Properties properties;
        bool is_layer = false;
        detail::read_dictionary(message, "sa{sv}", [&] {
            is_layer |= detail::read_string(message) == detail::layer_interface;
            properties.merge(detail::read_properties(message));
        });
        if (is_layer) {
            layers.push_back(std::move(properties));
        }
    });
    return layers;
}

} // namespace ssd1327::client
