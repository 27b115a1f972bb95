// SPDX-License-Identifier: MIT
#include "service/hardware_facts.h"

#include <fmt/core.h>

#include "common/hardware/config_names.h"
#include "common/hardware/profile_fields.h"

namespace ssd1327d {

std::string address_text(const Hardware& hardware) {
    const auto& [profile, wiring, registers] = hardware;
    return wiring.bus == ssd1327::Bus::i2c
               ? fmt::format("{:#04x}", wiring.address.value_or(profile.i2c_address))
               : "";
}

std::map<std::string, std::string> lines_by_key(const ssd1327::Lines& lines) {
    std::map<std::string, std::string> wired;
    for (const auto& [key, line] : ssd1327::line_keys) {
        if (!(lines.*line).empty()) {
            wired[key] = lines.*line;
        }
    }
    for (std::size_t bit = 0; bit < lines.data.size(); ++bit) {
        wired[fmt::format("d{}", bit)] = lines.data[bit];
    }
    return wired;
}

std::map<std::string, std::string> values_by_key(const Hardware& hardware) {
    std::map<std::string, std::string> values;
    const auto add = [&](const auto& member, const ssd1327::FieldSpec& field) {
        const std::optional value = member;
        if constexpr (std::is_integral_v<typename decltype(value)::value_type>) {
            if (value) {
                values.emplace(field.name, fmt::format("{}", *value));
            }
        }
    };
    for_each_field(hardware.profile, add);
    ssd1327::for_each_extra_register([&](const ssd1327::FieldSpec& field) {
        if (const auto given = hardware.registers.find(field.name);
            given != hardware.registers.end()) {
            field.limits == ssd1327::switch_limits ? add(given->second != 0, field)
                                                   : add(given->second, field);
        }
    });
    add(hardware.wiring.plain_updates, {ssd1327::config_key::plain_updates});
    return values;
}

} // namespace ssd1327d
