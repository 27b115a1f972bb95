// SPDX-License-Identifier: MIT
// The SSD1328 and the SSD0323, from tables 10 and 12 of their datasheets. The SSD0323 has every
// command of the SSD1328, plus voltage settings.
#include <algorithm>
#include <array>

#include "controller/controller_spec.h"
#include "controller/pixel_pairs.h"

namespace ssd1327 {
namespace {

constexpr std::array spi_and_parallel{Bus::spi, Bus::parallel_8080, Bus::parallel_6800};

constexpr GrayRules packed_rules{.first = {0, 7}, .max_rise = 8, .max_width = 7 + 14 * 8};
constexpr GrayTable odd_widths{1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29};

void pad_with_nops(CommandBuffer& buffer) {
    // As the parameter of AD, E3 is the reset value. Any other register that it lands in is
    // rewritten before it matters.
    constexpr int longest_parameters = 8; // B8
    command::nops(buffer, command::Opcode::nop, longest_parameters);
}

void converter(CommandBuffer& buffer, const Profile& profile, bool on) {
    command::master_configuration(buffer, on && profile.dc_dc.value_or(false),
                                  !profile.external_vcomh.value_or(false));
}

void no_registers(CommandBuffer& /*buffer*/, const Profile& /*profile*/,
                  const ExtraRegisters& /*extras*/) {}

void ssd0323_registers(CommandBuffer& buffer, const Profile& profile,
                       const ExtraRegisters& /*extras*/) {
    constexpr int reset_precharge_voltage = 0x18;
    constexpr int reset_vcomh = 0x11;
    constexpr int reset_segment_low_voltage = 0x0E;
    command::precharge_voltage(buffer, profile.precharge_voltage.value_or(reset_precharge_voltage));
    command::vcomh(buffer, profile.vcomh.value_or(reset_vcomh));
    command::segment_low_voltage(buffer,
                                 profile.segment_low_voltage.value_or(reset_segment_low_voltage));
    command::compensation_level(buffer, profile.precharge_compensation.value_or(0));
    command::compensation(buffer, profile.precharge_compensation.has_value());
    command::dc_dc_bias(buffer, profile.dc_dc_low_bias.value_or(false));
}

void ranged_contrast(CommandBuffer& buffer, const Profile& profile, int contrast) {
    const auto send = [&](CurrentRange range, int step) {
        command::current_range(buffer, range);
        command::contrast(buffer, step);
    };
    // Without a fixed range, use the lowest that reaches contrast / 256 of the full current.
    if (profile.current_range) {
        send(*profile.current_range, contrast / 2);
    } else if (contrast < 64) {
        send(CurrentRange::quarter, contrast * 2);
    } else if (contrast < 128) {
        send(CurrentRange::half, contrast);
    } else {
        send(CurrentRange::full, contrast / 2);
    }
}

int following_row_clocks(const Profile& profile, const GrayTable& table) {
    if (profile.row_period && table == default_gray_table(profile)) {
        return *profile.row_period;
    }
    return phase_clocks(profile) + table.back();
}

int ssd1328_row_clocks(const Profile& profile, const GrayTable& table) {
    return std::max(following_row_clocks(profile, table), ssd1328_row_period.min);
}

void table_and_row_period(CommandBuffer& buffer, const Profile& profile, const GrayTable& table) {
    command::packed_gray_table(buffer, table);
    command::row_period(buffer, spec_of(profile.controller).row_clocks(profile, table));
}

} // namespace

constinit const ControllerSpec ssd1328_spec{
    .name = name_of(controller_names, Controller::ssd1328),
    .family = &pixel_pairs,
    .ram_rows = 128,
    .buses = spi_and_parallel,
    .max_spi_hz = 4'000'000,
    .oscillator_hz = 585'000,
    .gray_rules = packed_rules,
    .spi_data_trailer = command::Opcode::nop,
    .reset_phase1 = 4,
    .reset_phase2 = 7,
    .reset_clock_divider = 1,
    .reset_gray_table = odd_widths,
    .regain = pad_with_nops,
    .supplies = converter,
    .scan_registers = write_pair_scan,
    .own_registers = no_registers,
    .contrast = ranged_contrast,
    .mode = command::mode,
    .gray_table = table_and_row_period,
    .row_clocks = ssd1328_row_clocks,
};

constinit const ControllerSpec ssd0323_spec{
    .name = name_of(controller_names, Controller::ssd0323),
    .family = &pixel_pairs,
    .ram_rows = 80,
    .buses = spi_and_parallel,
    .max_spi_hz = 4'000'000,
    .oscillator_hz = 630'000,
    .gray_rules = packed_rules,
    // Its own datasheet does not ask for this, but this table also serves the SSD1325, for which
    // u8g2 notes the same rule as the SSD1328's.
    .spi_data_trailer = command::Opcode::nop,
    .reset_phase1 = 3,
    .reset_phase2 = 5,
    .reset_clock_divider = 2,
    .reset_gray_table = odd_widths,
    .regain = pad_with_nops,
    .supplies = converter,
    .scan_registers = write_pair_scan,
    .own_registers = ssd0323_registers,
    .contrast = ranged_contrast,
    .mode = command::mode,
    .gray_table = table_and_row_period,
    .row_clocks = following_row_clocks,
};

} // namespace ssd1327
