// SPDX-License-Identifier: MIT
#include <algorithm>

#include <fmt/format.h>

#include <ssd1327/profile.h>

#include "controller/controller_spec.h"
#include "controller/gray_table.h"
#include "profile/rules.h"

namespace ssd1327 {
namespace {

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
    require_within("width", width, {2, 2 * ram_columns});
    if (width % 2 != 0) {
        throw Error(Error::Kind::invalid,
                    fmt::format("width must be even, as a column is two pixels, not {}", width),
                    "width");
    }
    require_within("height", profile.size.height, {min_multiplex_ratio, spec.ram_rows}, on_chip);
    require_within("first_column", profile.first_column, {0, ram_columns - width / 2},
                   fmt::format("for a width of {}", width));
    require_within("display_offset", profile.display_offset, {0, spec.ram_rows - 1}, on_chip);
}

const FieldRule& rule_for(const ControllerSpec& spec, std::string_view field) {
    const auto rule = std::ranges::find(spec.fields, field, &FieldRule::field);
    if (rule == spec.fields.end()) {
        throw Error(Error::Kind::not_supported,
                    fmt::format("the {} has no {} setting; leave it out", spec.name, field),
                    std::string(field));
    }
    return *rule;
}

template <typename Choice>
void validate_field(const ControllerSpec& spec, std::string_view field,
                    const std::optional<Choice>& value) {
    if (value) {
        rule_for(spec, field);
    }
}

void validate_field(const ControllerSpec& spec, std::string_view field,
                    const std::optional<int>& value) {
    if (!value) {
        return;
    }
    const FieldRule& rule = rule_for(spec, field);
    if (!rule.or_limits) {
        require_within(field, *value, rule.limits, fmt::format("on the {}", spec.name));
    } else if (!rule.or_limits->contains(*value) && !rule.limits.contains(*value)) {
        const auto text = [](Limits limits) {
            return limits.min == limits.max ? fmt::to_string(limits.min)
                                            : fmt::format("from {} to {}", limits.min, limits.max);
        };
        throw Error(Error::Kind::invalid,
                    fmt::format("{} must be {} or {} on the {}, not {}", field, text(rule.limits),
                                text(*rule.or_limits), spec.name, *value),
                    std::string(field));
    }
}

void validate_own_fields(const Profile& profile, const ControllerSpec& spec) {
    validate_field(spec, "precharge_voltage", profile.precharge_voltage);
    validate_field(spec, "vcomh", profile.vcomh);
    validate_field(spec, "second_precharge", profile.second_precharge);
    validate_field(spec, "external_vdd", profile.external_vdd);
    validate_field(spec, "external_vsl", profile.external_vsl);
    validate_field(spec, "chip_gpio", profile.chip_gpio);
    validate_field(spec, "command_lock", profile.command_lock);
    validate_field(spec, "current_range", profile.current_range);
    validate_field(spec, "row_period", profile.row_period);
    validate_field(spec, "dc_dc", profile.dc_dc);
    validate_field(spec, "external_vcomh", profile.external_vcomh);
    validate_field(spec, "dc_dc_low_bias", profile.dc_dc_low_bias);
    validate_field(spec, "precharge_compensation", profile.precharge_compensation);
    validate_field(spec, "segment_low_voltage", profile.segment_low_voltage);
}

void validate_drive(const Profile& profile, const ControllerSpec& spec) {
    require_within("contrast", profile.contrast, {0, 255});
    require_within("phase1", profile.phase1.value_or(spec.reset_phase1), {1, 15});
    require_within("phase2", profile.phase2.value_or(spec.reset_phase2), {1, 15});
    require_within("clock_divider", profile.clock_divider.value_or(1), {1, 16});
    require_within("oscillator", profile.oscillator.value_or(0), {0, 15});

    const GrayTable table = default_gray_table(profile);
    // The reset table can only fail by the phases, so those are to blame.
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

void validate_waits(const Profile& profile) {
    constexpr int longest_ms = 5000;
    require_within("vci_to_command_ms", profile.vci_to_command_ms, {1, longest_ms});
    require_within("vcc_to_display_on_ms", profile.vcc_to_display_on_ms, {0, longest_ms});
    require_within("vcc_off_to_vci_off_ms", profile.vcc_off_to_vci_off_ms, {0, longest_ms});
}

} // namespace

void validate(const Profile& profile) {
    const ControllerSpec& spec = spec_of(profile.controller);
    validate_buses(profile, spec);
    validate_glass(profile, spec);
    validate_own_fields(profile, spec);
    validate_drive(profile, spec);
    validate_waits(profile);
}

} // namespace ssd1327
