// SPDX-License-Identifier: MIT
// The fields of Profile that a config can set. Their keys under [panel], their basic validation and
// their lines in a trace's header all come from for_each_field().
#pragma once

#include <initializer_list>
#include <optional>
#include <string_view>

#include <ssd1327/profile.h>

#include "common/text/named.h"

namespace ssd1327 {

/// A controller's own name comes before those of its twins.
inline constexpr auto controller_names = std::to_array<Named<Controller>>({
    {"SSD1327", Controller::ssd1327},
    {"SSD1328", Controller::ssd1328},
    {"SSD0323", Controller::ssd0323},
    {"SSD1325", Controller::ssd0323},
    {"SSD1322", Controller::ssd1322},
    {"SSD1362", Controller::ssd1362},
    {"SSD1306", Controller::ssd1306},
    {"SSD1315", Controller::ssd1306},
    {"SSD1309", Controller::ssd1309},
    {"SH1106", Controller::sh1106},
});

/// From `min` to `max`, both included. By default, a byte.
struct Limits {
    int min = 0;
    int max = 255;

    constexpr bool contains(int value) const { return min <= value && value <= max; }

    friend constexpr bool operator==(Limits, Limits) = default;
};

/// Which numbers within the limits a register can hold.
enum class Steps { all, odd, even, powers_of_two };

/// A controller that has a field. A number must be within `limits` or `or_limits`.
struct FieldRule {
    Controller controller;
    Limits limits{};
    std::optional<Limits> or_limits{};
    Steps steps = Steps::all;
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

inline constexpr Size max_glass{256, 128};
inline constexpr Limits hertz_limits{1, 1'000'000'000};
inline constexpr Limits ssd1328_row_period{18, 255};

/// The part of for_each_field() that sets how long each step of a row takes.
void for_each_timing_field(auto& p, const auto& visit) {
    using enum Controller;
    visit(p.phase1, {.name = "phase1",
                     .only = {{ssd1327, {1, 15}},
                              {ssd1328, {1, 15}},
                              {ssd0323, {1, 15}},
                              {ssd1322, {5, 31}, {}, Steps::odd},
                              {ssd1362, {2, 30}, {}, Steps::even},
                              {ssd1306, {1, 15}},
                              {ssd1309, {1, 15}},
                              {sh1106, {1, 15}}}});
    visit(p.phase2, {.name = "phase2",
                     .only = {{ssd1327, {1, 15}},
                              {ssd1328, {1, 15}},
                              {ssd0323, {1, 15}},
                              {ssd1322, {3, 15}},
                              {ssd1362, {2, 30}, {}, Steps::even},
                              {ssd1306, {1, 15}},
                              {ssd1309, {1, 15}},
                              {sh1106, {1, 15}}}});
    visit(p.clock_divider, {.name = "clock_divider",
                            .limits = {0, 1024},
                            .only = {{ssd1327, {1, 16}},
                                     {ssd1328, {1, 16}},
                                     {ssd0323, {1, 16}},
                                     {ssd1322, {1, 1024}, {}, Steps::powers_of_two},
                                     {ssd1362, {1, 256}, {}, Steps::powers_of_two},
                                     {ssd1306, {1, 16}},
                                     {ssd1309, {1, 16}},
                                     {sh1106, {1, 16}}}});
    visit(p.oscillator, {"oscillator", {0, 15}});
    visit(p.gray_table, {"gray_table"});
}

/// Calls visit(member, const FieldSpec&) for each field of a Profile, which may be const.
void for_each_field(auto& p, const auto& visit) {
    using enum Controller;
    constexpr InTrace traced = InTrace::required;
    constexpr int max_wait_ms = 5000;

    visit(p.controller, {"controller"});
    visit(p.buses, {"buses"});
    visit(p.max_spi_hz, {.name = "max_spi_hz", .limits = hertz_limits, .trace = traced});
    visit(p.i2c_address, {"i2c_address"});

    visit(p.size.width, {"width", {1, max_glass.width}});
    visit(p.size.height, {"height", {1, max_glass.height}});
    visit(p.round, {"round"});
    visit(p.first_column, {.name = "first_column", .trace = traced});
    visit(p.display_offset, {.name = "display_offset", .trace = traced});
    visit(p.mirror_columns, {.name = "mirror_columns", .trace = traced});
    visit(p.swap_nibbles, {"swap_nibbles"});
    visit(p.mirror_rows, {.name = "mirror_rows", .trace = traced});
    visit(p.com_split, {.name = "com_split", .trace = traced});

    for_each_timing_field(p, visit);
    visit(p.precharge_voltage, {.name = "precharge_voltage",
                                .only = {{ssd1327, {0, 8}},
                                         {ssd0323, {0, 63}, Limits{128, 255}},
                                         {ssd1322, {0, 31}},
                                         {ssd1362, {0, 31}}}});
    visit(p.vcomh, {.name = "vcomh",
                    .only = {{ssd1327, {0, 7}},
                             {ssd0323, {0, 63}},
                             {ssd1322, {0, 7}},
                             {ssd1362, {0, 7}},
                             {ssd1306, {0, 7}},
                             {ssd1309, {0, 15}},
                             {sh1106}}});

    visit(p.second_precharge,
          {.name = "second_precharge",
           .only = {{ssd1327, {0, 15}}, {ssd1322, {0, 15}}, {ssd1362, {1, 15}}}});
    visit(p.external_vdd,
          {.name = "external_vdd", .only = {{ssd1327}, {ssd1322}, {ssd1362}}, .trace = traced});
    visit(p.external_vsl, {.name = "external_vsl", .only = {{ssd1327}, {ssd1322}}});
    visit(p.chip_gpio, {.name = "chip_gpio", .only = {{ssd1327}, {ssd1322}, {ssd1362}, {ssd1309}}});
    visit(p.command_lock,
          {.name = "command_lock", .only = {{ssd1327}, {ssd1322}, {ssd1362}, {ssd1309}}});

    visit(p.current_range, {.name = "current_range", .only = {{ssd1328}, {ssd0323}}});
    visit(p.row_period,
          {.name = "row_period", .only = {{ssd1328, ssd1328_row_period}, {ssd0323, {2, 158}}}});
    visit(p.dc_dc,
          {.name = "dc_dc", .only = {{ssd1328}, {ssd0323}, {ssd1306}, {sh1106}}, .trace = traced});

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

/// The names in ExtraRegisters.
namespace extra {
inline constexpr std::string_view dual_com = "dual_com";
inline constexpr std::string_view enhance_low_grays = "enhance_low_grays";
inline constexpr std::string_view master_current = "master_current";
inline constexpr std::string_view external_iref = "external_iref";
inline constexpr std::string_view precharge_capacitor = "precharge_capacitor";
inline constexpr std::string_view pump_voltage = "pump_voltage";
} // namespace extra

inline constexpr Limits switch_limits{0, 1};

/// Calls visit(const FieldSpec&) for each of them. A register of a new controller goes here, and
/// not into Profile, whose layout compiled programs depend on.
void for_each_extra_register(const auto& visit) {
    using enum Controller;
    visit({extra::dual_com, switch_limits, {{ssd1322}}});
    visit({extra::enhance_low_grays, switch_limits, {{ssd1322}}});
    visit({extra::master_current, {1, 16}, {{ssd1322}}});
    visit({extra::external_iref, switch_limits, {{ssd1362}}});
    visit({extra::precharge_capacitor, switch_limits, {{ssd1362}}});
    visit({extra::pump_voltage, {0, 3}, {{sh1106}}});
}

} // namespace ssd1327
