// SPDX-License-Identifier: MIT
#include "config/keys.h"

#include "base/setting_names.h"
#include "common/config_names.h"

namespace ssd1327d {
namespace {

namespace key = ssd1327::config_key;
using ssd1327::bus_names;
using ssd1327::ChipGpio;
using ssd1327::controller_names;
using ssd1327::CurrentRange;
using ssd1327::Lines;
using ssd1327::Profile;
using ssd1327::Wiring;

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

// Where in a Config the member of each of its parts is.
template <typename T>
T& slot(Config& config, T Config::* member) {
    return config.*member;
}
template <typename T>
T& slot(Config& config, T Defaults::* member) {
    return config.defaults.*member;
}
template <typename T>
T& slot(Config& config, T CareConfig::* member) {
    return config.care.*member;
}
template <typename T>
T& slot(Config& config, T Profile::* member) {
    return config.hardware.profile.*member;
}
template <typename T>
T& slot(Config& config, T ssd1327::Size::* member) {
    return config.hardware.profile.size.*member;
}
template <typename T>
T& slot(Config& config, T Wiring::* member) {
    return config.hardware.wiring.*member;
}
template <typename T>
T& slot(Config& config, T Lines::* member) {
    return config.hardware.wiring.lines.*member;
}

template <auto Member, int Low, int High>
void number_key(const Entry& entry, Config& config) {
    slot(config, Member) = entry.integer(Low, High);
}

template <auto Member, auto Read>
void typed_key(const Entry& entry, Config& config) {
    slot(config, Member) = (entry.*Read)();
}

template <auto Member, const auto& Names>
void choice_key(const Entry& entry, Config& config) {
    slot(config, Member) = entry.choice(Names);
}

template <auto Member>
constexpr auto byte_key = number_key<Member, 0, 255>;
template <auto Member>
constexpr auto wait_key = number_key<Member, 0, 5000>;
template <auto Member>
constexpr auto hertz_key = number_key<Member, 1, 1'000'000'000>;
template <auto Member>
constexpr auto flag_key = typed_key<Member, &Entry::boolean>;
template <auto Member>
constexpr auto text_key = typed_key<Member, &Entry::string>;
template <auto Member>
constexpr auto period_key = typed_key<Member, &Entry::seconds>;

void profile_key(const Entry& entry, Config& config) {
    try {
        config.hardware.profile = ssd1327::find_profile(entry.string());
    } catch (const ssd1327::Error& error) {
        entry.refuse(error.what());
    }
    config.defaults.contrast = config.hardware.profile.contrast;
}

void buses_key(const Entry& entry, Config& config) {
    if (entry.type != Entry::Type::array) {
        entry.refuse(R"(the value must be a list of bus types, such as ["spi", "i2c"])");
    }
    config.hardware.profile.buses.clear();
    for (const Entry& item : entry.items) {
        config.hardware.profile.buses.push_back(item.choice(bus_names));
    }
}

void line_key(const Entry& entry, Config& config) {
    slot(config, find_named(ssd1327::line_keys, entry.key)->value) = entry.string();
}

constexpr auto other_keys = std::to_array<ConfigKey>({
    {"panel", key::profile, profile_key},
    {"panel", key::rotation, choice_key<&Defaults::rotation, rotation_names>},
    {"panel", "contrast", byte_key<&Defaults::contrast>},
    {"panel", "max_fps", number_key<&Config::max_fps, 1, 10'000>},
    {"panel", "controller", choice_key<&Profile::controller, controller_names>},
    {"panel", "buses", buses_key},
    {"panel", "max_spi_hz", hertz_key<&Profile::max_spi_hz>},
    {"panel", "i2c_address", byte_key<&Profile::i2c_address>},
    {"panel", "width", number_key<&ssd1327::Size::width, 1, 128>},
    {"panel", "height", number_key<&ssd1327::Size::height, 1, 128>},
    {"panel", "round", flag_key<&Profile::round>},
    {"panel", "first_column", byte_key<&Profile::first_column>},
    {"panel", "display_offset", byte_key<&Profile::display_offset>},
    {"panel", "mirror_columns", flag_key<&Profile::mirror_columns>},
    {"panel", "swap_nibbles", flag_key<&Profile::swap_nibbles>},
    {"panel", "mirror_rows", flag_key<&Profile::mirror_rows>},
    {"panel", "com_split", flag_key<&Profile::com_split>},
    {"panel", "phase1", byte_key<&Profile::phase1>},
    {"panel", "phase2", byte_key<&Profile::phase2>},
    {"panel", "clock_divider", byte_key<&Profile::clock_divider>},
    {"panel", "oscillator", byte_key<&Profile::oscillator>},
    {"panel", "gray_table", typed_key<&Profile::gray_table, &Entry::gray_table>},
    {"panel", "precharge_voltage", byte_key<&Profile::precharge_voltage>},
    {"panel", "vcomh", byte_key<&Profile::vcomh>},
    {"panel", "second_precharge", byte_key<&Profile::second_precharge>},
    {"panel", "external_vdd", flag_key<&Profile::external_vdd>},
    {"panel", "external_vsl", flag_key<&Profile::external_vsl>},
    {"panel", "chip_gpio", choice_key<&Profile::chip_gpio, chip_gpio_names>},
    {"panel", "command_lock", flag_key<&Profile::command_lock>},
    {"panel", "current_range", choice_key<&Profile::current_range, current_range_names>},
    {"panel", "row_period", byte_key<&Profile::row_period>},
    {"panel", "dc_dc", flag_key<&Profile::dc_dc>},
    {"panel", "external_vcomh", flag_key<&Profile::external_vcomh>},
    {"panel", "dc_dc_low_bias", flag_key<&Profile::dc_dc_low_bias>},
    {"panel", "precharge_compensation", byte_key<&Profile::precharge_compensation>},
    {"panel", "segment_low_voltage", byte_key<&Profile::segment_low_voltage>},
    {"panel", "vci_to_command_ms", wait_key<&Profile::vci_to_command_ms>},
    {"panel", "vcc_to_display_on_ms", wait_key<&Profile::vcc_to_display_on_ms>},
    {"panel", "vcc_off_to_vci_off_ms", wait_key<&Profile::vcc_off_to_vci_off_ms>},

    {"bus", key::type, choice_key<&Wiring::bus, bus_names>},
    {"bus", key::device, text_key<&Wiring::device>},
    {"bus", key::speed_hz, hertz_key<&Wiring::speed_hz>},
    {"bus", "allow_overclock", flag_key<&Wiring::allow_overclock>},
    {"bus", key::address, byte_key<&Wiring::address>},
    {"bus", "max_transfer", number_key<&Wiring::max_transfer, 1, 65'536>},

    {"lines", key::data, typed_key<&Lines::data, &Entry::strings>},

    {"care", key::refresh, period_key<&CareConfig::refresh>},
    {"care", key::shift, period_key<&CareConfig::shift>},
    {"care", "shift_pixels", number_key<&CareConfig::shift_pixels, 1, 4>},
    {"care", key::dim_after, period_key<&CareConfig::dim_after>},
    {"care", "dim_percent", number_key<&CareConfig::dim_percent, 0, 100>},
    {"care", key::sleep_after, period_key<&CareConfig::sleep_after>},
    {"care", "updates_are_activity", flag_key<&CareConfig::updates_are_activity>},
});

} // namespace

std::span<const ConfigKey> config_keys() {
    static const std::vector<ConfigKey> all_keys = [] {
        std::vector<ConfigKey> keys(other_keys.begin(), other_keys.end());
        for (const auto& line : ssd1327::line_keys) {
            keys.insert(std::ranges::find(keys, key::data, &ConfigKey::name),
                        {"lines", line.name, line_key});
        }
        return keys;
    }();
    return all_keys;
}

} // namespace ssd1327d
