// SPDX-License-Identifier: MIT
#include "config/keys.h"

#include "base/setting_names.h"
#include "common/hardware/config_names.h"
#include "common/hardware/profile_fields.h"

namespace ssd1327d {
namespace {

using ssd1327::ChipGpio;
using ssd1327::CurrentRange;
using ssd1327::FieldSpec;

constexpr auto chip_gpio_names = std::to_array<Named<ChipGpio>>({
    {"floating", ChipGpio::floating},
    {"input", ChipGpio::input},
    {"low", ChipGpio::low},
    {"high", ChipGpio::high},
    {"supply", ChipGpio::supply},
});

constexpr auto current_range_names = std::to_array<Named<CurrentRange>>({
    {"quarter", CurrentRange::quarter},
    {"half", CurrentRange::half},
    {"full", CurrentRange::full},
});

constexpr auto on_stop_names = std::to_array<Named<OnStop>>({
    {"dark", OnStop::dark},
    {"keep", OnStop::keep},
});

ssd1327::GrayTable gray_table_of(const Entry& entry) {
    ssd1327::GrayTable widths{};
    if (entry.type != Entry::Type::array || entry.items.size() != widths.size()) {
        entry.expect("a list of 15 pulse widths, for levels 1 to 15");
    }
    std::ranges::transform(entry.items, widths.begin(),
                           [](const Entry& item) { return item.integer(0, 255); });
    return widths;
}

/// Reads the entry as whatever type `value` has.
template <typename T>
void read_value(const Entry& entry, T& value, ssd1327::Limits limits) {
    if constexpr (std::is_same_v<T, bool>) {
        value = entry.boolean();
    } else if constexpr (std::is_integral_v<T>) {
        value = entry.integer(limits.min, limits.max);
    } else if constexpr (std::is_same_v<T, std::string>) {
        // A device may be given by its number.
        const bool number = entry.type == Entry::Type::integer || entry.type == Entry::Type::real;
        value = number && entry.key == ssd1327::config_key::device ? entry.text : entry.string();
    } else if constexpr (std::is_same_v<T, std::vector<std::string>>) {
        value = entry.strings();
    } else if constexpr (std::is_same_v<T, std::chrono::milliseconds>) {
        value = entry.seconds();
    } else if constexpr (std::is_same_v<T, ssd1327::GrayTable>) {
        value = gray_table_of(entry);
    } else if constexpr (std::is_same_v<T, ssd1327::Bus>) {
        value = entry.choice(ssd1327::bus_names);
    } else if constexpr (std::is_same_v<T, ssd1327::Controller>) {
        value = entry.choice(ssd1327::controller_names);
    } else if constexpr (std::is_same_v<T, ssd1327::Rotation>) {
        value = entry.choice(rotation_names);
    } else if constexpr (std::is_same_v<T, std::vector<Hours>>) {
        value = read_hours(entry);
    } else if constexpr (std::is_same_v<T, OnStop>) {
        value = entry.choice(on_stop_names);
    } else if constexpr (std::is_same_v<T, ChipGpio>) {
        value = entry.choice(chip_gpio_names);
    } else if constexpr (std::is_same_v<T, CurrentRange>) {
        value = entry.choice(current_range_names);
    } else {
        read_value(entry, value.emplace(), limits); // A std::optional.
    }
}

void read_value(const Entry& entry, ssd1327::Profile& profile, ssd1327::Limits) {
    try {
        profile = ssd1327::find_profile(entry.string());
    } catch (const ssd1327::Error& error) {
        entry.refuse(error.what());
    }
}

void read_value(const Entry& entry, std::vector<ssd1327::Bus>& buses, ssd1327::Limits) {
    if (entry.type != Entry::Type::array) {
        entry.refuse(R"(the value must be a list of bus types, such as ["spi", "i2c"])");
    }
    buses.clear();
    for (const Entry& item : entry.items) {
        buses.push_back(item.choice(ssd1327::bus_names));
    }
}

void read_value(const Entry& entry, ssd1327::ExtraRegisters& registers, ssd1327::Limits limits) {
    registers[entry.key] = limits == ssd1327::switch_limits ? static_cast<int>(entry.boolean())
                                                            : entry.integer(limits.min, limits.max);
}

/// Calls visit(table, member, field) for every key.
void for_each_key(Config& config, const auto& visit) {
    namespace key = ssd1327::config_key;
    const auto table = [&](std::string_view name) {
        return [&visit, name](auto& member, const FieldSpec& field) { visit(name, member, field); };
    };

    const auto panel = table("panel");
    panel(config.hardware.profile, {key::profile});
    panel(config.defaults.rotation, {key::rotation});
    panel(config.defaults.contrast, {"contrast"});
    panel(config.max_fps, {"max_fps", {1, 10'000}});
    panel(config.on_stop, {"on_stop"});
    panel(config.splash, {"splash"});
    for_each_field(config.hardware.profile, panel);
    ssd1327::for_each_extra_register(
        [&](const FieldSpec& field) { panel(config.hardware.registers, field); });

    const auto bus = table("bus");
    ssd1327::Wiring& wiring = config.hardware.wiring;
    bus(wiring.bus, {key::type});
    bus(wiring.device, {key::device});
    bus(wiring.speed_hz, {key::speed_hz, ssd1327::hertz_limits});
    bus(wiring.allow_overclock, {"allow_overclock"});
    bus(wiring.address, {key::address});
    bus(wiring.max_transfer, {"max_transfer", {1, 65'536}});
    bus(wiring.plain_updates, {key::plain_updates});

    const auto lines = table("lines");
    for (const auto& [name, line] : ssd1327::line_keys) {
        lines(wiring.lines.*line, {name});
    }
    lines(wiring.lines.data, {key::data});

    const auto care = table("care");
    care(config.care.refresh, {key::refresh});
    care(config.care.shift, {key::shift});
    care(config.care.shift_pixels, {"shift_pixels", {1, 4}});
    care(config.care.dim_after, {key::dim_after});
    care(config.care.dim_percent, {"dim_percent", {0, 100}});
    care(config.care.sleep_after, {key::sleep_after});
    care(config.care.updates_are_activity, {"updates_are_activity"});
    care(config.night.hours, {"night"});
    care(config.night.percent, {"night_percent", {0, 100}});
    care(config.night.wake, {"night_wake_seconds"});
}

} // namespace

std::span<const ConfigKey> config_keys() {
    static const std::vector<ConfigKey> all = [] {
        std::vector<ConfigKey> keys;
        Config any;
        for_each_key(any, [&](std::string_view table, auto&, const FieldSpec& field) {
            keys.push_back({table, field.name});
        });
        return keys;
    }();
    return all;
}

void read_key(const Entry& entry, Config& config) {
    for_each_key(config, [&](std::string_view, auto& member, const FieldSpec& field) {
        if (field.name == entry.key) {
            read_value(entry, member, field.limits);
        }
    });
}

} // namespace ssd1327d
