// SPDX-License-Identifier: MIT
// The SSD1327, from table 9-1 of its datasheet (rev. 1.1).
#include <array>

#include "controller/controller_spec.h"
#include "controller/pixel_pairs.h"

namespace ssd1327 {
namespace {

constexpr std::array ssd1327_buses{Bus::spi, Bus::spi_3wire, Bus::i2c, Bus::parallel_8080,
                                   Bus::parallel_6800};

constexpr GrayTable linear_widths{0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28};

void regain_ssd1327(CommandBuffer& buffer) {
    // A waiting command takes the padding as its parameters. Of the chip's five no-ops only BB
    // both unlocks after FD and keeps the regulator on after AB. Any other register that it lands
    // in is rewritten before it matters, and a scroll that it sets up is never started.
    constexpr int longest_parameters = 15; // B8
    command::nops(buffer, command::Opcode::nop_ssd1327, longest_parameters);
    command::lock(buffer, false);
    command::stop_scroll(buffer);
}

void regulator_and_gpio(CommandBuffer& buffer, const Profile& profile, bool on) {
    // The regulator feeds the logic, so it is first on and last off.
    if (on) {
        command::regulator(buffer, !profile.external_vdd.value_or(false));
    }
    command::gpio(buffer, command::gpio_state(profile, on));
    if (!on) {
        command::regulator(buffer, false);
    }
}

void ssd1327_registers(CommandBuffer& buffer, const Profile& profile,
                       const ExtraRegisters& /*extras*/) {
    constexpr int reset_second_precharge = 4;
    constexpr int reset_voltage = 5;
    const int clocks = profile.second_precharge.value_or(0);
    command::function_selection(buffer, clocks > 0, profile.external_vsl.value_or(false));
    command::second_precharge(buffer, clocks > 0 ? clocks : reset_second_precharge);
    command::precharge_voltage(buffer, profile.precharge_voltage.value_or(reset_voltage));
    command::vcomh(buffer, profile.vcomh.value_or(reset_voltage));
}

int ssd1327_row_clocks(const Profile& profile, const GrayTable& table) {
    // Section 8.3 gives a drive period of 30 clocks for a level 15 of 28.
    constexpr int after_level_15 = 2;
    return phase_clocks(profile) + table.back() + after_level_15;
}

} // namespace

constinit const ControllerSpec ssd1327_spec{
    .name = name_of(controller_names, Controller::ssd1327),
    .family = &pixel_pairs,
    .ram_rows = 128,
    .buses = ssd1327_buses,
    .max_spi_hz = 10'000'000,
    .oscillator_hz = 595'000,
    .gray_rules = {.first = {1, 49}, .max_rise = 63, .max_width = 63, .outlasts_phases = true},
    .scrolls = true,
    .defines_status = false,
    .reset_phase1 = 4,
    .reset_phase2 = 7,
    .reset_clock_divider = 1,
    .reset_gray_table = linear_widths,
    .regain = regain_ssd1327,
    .supplies = regulator_and_gpio,
    .lock = command::lock,
    .scan_registers = write_pair_scan,
    .own_registers = ssd1327_registers,
    .contrast = command::eight_bit_contrast,
    .mode = command::mode,
    .gray_table = write_absolute_gray_table,
    .row_clocks = ssd1327_row_clocks,
};

} // namespace ssd1327
