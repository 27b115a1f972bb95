// SPDX-License-Identifier: MIT
#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include <ssd1327/profile.h>

#include "controller/controller_spec.h"
#include "controller/gray_table.h"
#include "profile/rules.h"

namespace ssd1327 {
namespace {

[[noreturn]] void refuse_field(Controller controller, std::string_view field) {
    throw Error(Error::Kind::not_supported,
                fmt::format("the {} has no {} setting; leave it out", to_string(controller), field),
                std::string(field));
}

void validate_buses(const Profile& profile, const ControllerSpec& spec) {
    for (const Bus bus : profile.buses) {
        require_bus("buses", bus, spec.buses, fmt::format("the {}", spec.name));
    }
    if (profile.max_spi_hz == 0 || profile.max_spi_hz > spec.max_spi_hz) {
        throw Error(Error::Kind::invalid,
                    fmt::format("max_spi_hz must be from 1 to {} on the {}, not {}; to go faster, "
                                "set the bus's speed_hz and allow_overclock",
                                spec.max_spi_hz, spec.name, profile.max_spi_hz),
                    "max_spi_hz");
    }
    require_i2c_address("i2c_address", profile.i2c_address);
}

void validate_glass(const Profile& profile, const ControllerSpec& spec) {
    constexpr int min_multiplex_ratio = 16;
    const int width = profile.size.width;
    const std::string on_chip = fmt::format("on the {}", spec.name);
    const Family& family = *spec.family;
    const int cell = family.cell().width;
    require_within("width", width, {cell, family.max_width()}, on_chip);
    if (width % cell != 0) {
        throw Error(
            Error::Kind::invalid,
            fmt::format("width must be {} {}, not {}",
                        cell == 2 ? "even" : fmt::format("a multiple of {}", cell), on_chip, width),
            "width");
    }
    require_within("height", profile.size.height, {min_multiplex_ratio, spec.ram_rows}, on_chip);
    require_within("first_column", profile.first_column,
                   {0, family.columns - width / family.address.width},
                   fmt::format("for a width of {}", width));
    require_within("display_offset", profile.display_offset, {0, spec.ram_rows - 1}, on_chip);
    if (profile.swap_nibbles && family.address.width == 1) {
        refuse_field(profile.controller, "swap_nibbles");
    }
}

/// The kind of number that `value` should be but is not; or empty.
std::string_view missed_steps(int value, Steps steps) {
    switch (steps) {
    case Steps::odd:
        return value % 2 == 0 ? "odd" : "";
    case Steps::even:
        return value % 2 != 0 ? "even" : "";
    case Steps::powers_of_two:
        return std::has_single_bit(static_cast<unsigned>(value)) ? "" : "a power of two";
    case Steps::all:
        break;
    }
    return {};
}

void validate_number(std::string_view field, int value, const FieldRule& rule) {
    const std::string on_chip = fmt::format("on the {}", to_string(rule.controller));
    if (!rule.or_limits) {
        require_within(field, value, rule.limits, on_chip);
    } else if (!rule.or_limits->contains(value) && !rule.limits.contains(value)) {
        const auto text = [](Limits limits) {
            return limits.min == limits.max ? fmt::to_string(limits.min)
                                            : fmt::format("from {} to {}", limits.min, limits.max);
        };
        throw Error(Error::Kind::invalid,
                    fmt::format("{} must be {} or {} {}, not {}", field, text(rule.limits),
                                text(*rule.or_limits), on_chip, value),
                    std::string(field));
    }
    if (const std::string_view kind = missed_steps(value, rule.steps); !kind.empty()) {
        throw Error(Error::Kind::invalid,
                    fmt::format("{} must be {} {}, not {}", field, kind, on_chip, value),
                    std::string(field));
    }
}

template <typename T>
void validate_field(Controller controller, const T& value, const FieldSpec& field) {
    const auto* rule = std::ranges::find(field.only, controller, &FieldRule::controller);
    if (rule == field.only.end() && !std::empty(field.only)) {
        refuse_field(controller, field.name);
    }
    if constexpr (std::is_same_v<T, int>) {
        if (rule != field.only.end() && rule->limits != Limits{}) {
            validate_number(field.name, value, *rule);
        }
        require_within(field.name, value, field.limits);
    }
}

template <typename T>
void validate_field(Controller controller, const std::optional<T>& value, const FieldSpec& field) {
    if (value) {
        validate_field(controller, *value, field);
    }
}

void validate_drive(const Profile& profile) {
    require_within("contrast", profile.contrast, {0, 255});
    if (glass_levels(profile) == 2 && !profile.gray_table) {
        return;
    }
    const GrayTable table = default_gray_table(profile);
    // The reset table can only be invalid because of the phases, so report those.
    validate_gray_table(profile, table, profile.gray_table ? "gray_table" : "phase1");
    const int needed = phase_clocks(profile) + table.back();
    if (profile.row_period && *profile.row_period < needed) {
        throw Error(Error::Kind::invalid,
                    fmt::format("row_period must be at least phase1 + phase2 + level 15 of the "
                                "gray table, which is {}, not {}",
                                needed, *profile.row_period),
                    "row_period");
    }
}

} // namespace

void validate(const Profile& profile) {
    const ControllerSpec& spec = spec_of(profile.controller);
    validate_buses(profile, spec);
    validate_glass(profile, spec);
    for_each_field(profile, [&](const auto& value, const FieldSpec& field) {
        validate_field(profile.controller, value, field);
    });
    validate_drive(profile);
}

void validate_extra_registers(const Profile& profile, const ExtraRegisters& registers) {
    ExtraRegisters unknown = registers;
    for_each_extra_register([&](const FieldSpec& field) {
        validate_field(profile.controller, find_extra(registers, field.name), field);
        unknown.erase(std::string(field.name));
    });
    if (!unknown.empty()) {
        const std::string& name = unknown.begin()->first;
        throw Error(Error::Kind::invalid,
                    fmt::format("no controller has an extra register \"{}\"", name), name);
    }
    if (const auto check = spec_of(profile.controller).check_extras) {
        check(profile, registers);
    }
}

} // namespace ssd1327
