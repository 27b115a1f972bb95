// SPDX-License-Identifier: MIT
// The fields of Profile that a config can set. Their keys under [panel], their basic validation and
// their lines in a trace's header all come from for_each_field().
#pragma once

#include <initializer_list>
#include <optional>
#include <string_view>

#include <ssd1327/profile.h>

namespace ssd1327 {

/// From `min` to `max`, both included. By default, a byte.
struct Limits {
    int min = 0;
    int max = 255;

    constexpr bool contains(int value) const { return min <= value && value <= max; }
};

/// A controller that has a field. A number must be within `limits` or `or_limits`.
struct FieldRule {
    Controller controller;
    Limits limits{};
    std::optional<Limits> or_limits{};
};

/// A trace records the numbers and flags that the simulator needs. A new field must be `optional`,
/// because older traces lack it.
enum class InTrace { no, required, optional };

struct FieldSpec {
    std::string_view name;
    Limits limits{};                         ///< For a number, on any controller.
    std::initializer_list<FieldRule> only{}; ///< For a std::optional that some controllers lack.
    InTrace trace = InTrace::no;
};

inline constexpr Limits hertz_limits{1, 1'000'000'000};
inline constexpr Limits ssd1328_row_period{18, 255};

/// Calls visit(member, const FieldSpec&) for each field of a Profile, which may be const.
void for_each_field(auto& p, const auto& visit) {
    using enum Controller;
    constexpr InTrace traced = InTrace::required;
    constexpr int max_wait_ms = 5000;

    visit(p.controller, {"controller"});
    visit(p.buses, {"buses"});
    visit(p.max_spi_hz, {.name = "max_spi_hz", .limits = hertz_limits, .trace = traced});
    visit(p.i2c_address, {"i2c_address"});

    visit(p.size.width, {"width", {1, 128}});
    visit(p.size.height, {"height", {1, 128}});
    visit(p.round, {"round"});
    visit(p.first_column, {.name = "first_column", .trace = traced});
    visit(p.display_offset, {.name = "display_offset", .trace = traced});
    visit(p.mirror_columns, {.name = "mirror_columns", .trace = traced});
    visit(p.swap_nibbles, {"swap_nibbles"});
    visit(p.mirror_rows, {.name = "mirror_rows", .trace = traced});
    visit(p.com_split, {.name = "com_split", .trace = traced});

    visit(p.phase1, {"phase1", {1, 15}});
    visit(p.phase2, {"phase2", {1, 15}});
    visit(p.clock_divider, {"clock_divider", {1, 16}});
    visit(p.oscillator, {"oscillator", {0, 15}});
    visit(p.gray_table, {"gray_table"});
    visit(p.precharge_voltage, {.name = "precharge_voltage",
                                .only = {{ssd1327, {0, 8}}, {ssd0323, {0, 63}, Limits{128, 255}}}});
    visit(p.vcomh, {.name = "vcomh", .only = {{ssd1327, {0, 7}}, {ssd0323, {0, 63}}}});

    visit(p.second_precharge, {.name = "second_precharge", .only = {{ssd1327, {0, 15}}}});
    visit(p.external_vdd, {.name = "external_vdd", .only = {{ssd1327}}, .trace = traced});
    visit(p.external_vsl, {.name = "external_vsl", .only = {{ssd1327}}});
    visit(p.chip_gpio, {.name = "chip_gpio", .only = {{ssd1327}}});
    visit(p.command_lock, {.name = "command_lock", .only = {{ssd1327}}});

    visit(p.current_range, {.name = "current_range", .only = {{ssd1328}, {ssd0323}}});
    visit(p.row_period,
          {.name = "row_period", .only = {{ssd1328, ssd1328_row_period}, {ssd0323, {2, 158}}}});
    visit(p.dc_dc, {.name = "dc_dc", .only = {{ssd1328}, {ssd0323}}, .trace = traced});

    visit(p.external_vcomh, {.name = "external_vcomh", .only = {{ssd0323}}});
    visit(p.dc_dc_low_bias, {.name = "dc_dc_low_bias", .only = {{ssd0323}}});
    visit(p.precharge_compensation,
          {.name = "precharge_compensation", .only = {{ssd0323, {0, 7}}}});
    visit(p.segment_low_voltage,
          {.name = "segment_low_voltage", .only = {{ssd0323, {2, 2}, Limits{8, 14}}}});

    visit(p.vci_to_command_ms, {"vci_to_command_ms", {1, max_wait_ms}, {}, traced});
    visit(p.vcc_to_display_on_ms, {"vcc_to_display_on_ms", {0, max_wait_ms}, {}, traced});
    visit(p.vcc_off_to_vci_off_ms, {"vcc_off_to_vci_off_ms", {0, max_wait_ms}, {}, traced});
    visit(p.reset_ms, {"reset_ms", {1, max_wait_ms}});

    visit(p.reverse_scroll,
          {.name = "reverse_scroll", .only = {{ssd1327}}, .trace = InTrace::optional});
}

} // namespace ssd1327
