// SPDX-License-Identifier: MIT
// The SH1106, from the command table of its datasheet (v2.2).
#include "controller/controller_spec.h"
#include "controller/pages.h"

namespace ssd1327 {
namespace {

void regain_sh1106(CommandBuffer& buffer) {
    command::nops(buffer, command::Opcode::nop, 1); // No command has more than one parameter.
}

void sh1106_converter(CommandBuffer& buffer, const Profile& profile, bool on) {
    constexpr int fixed_bits = 0x8A;
    command::put(buffer, pages::Opcode::converter,
                 fixed_bits | command::bit(0, on && profile.dc_dc.value_or(false)));
}

void sh1106_scan(CommandBuffer& buffer, const Profile& profile, const ExtraRegisters& /*extras*/) {
    constexpr int reset_oscillator = 5;
    pages::write_scan(buffer, profile, reset_oscillator);
}

void sh1106_registers(CommandBuffer& buffer, const Profile& profile, const ExtraRegisters& extras) {
    constexpr int reset_vcomh = 0x35;
    constexpr int reset_pump_voltage = 2;
    command::put(buffer, pages::Opcode::vcomh, profile.vcomh.value_or(reset_vcomh));
    pages::put_with(buffer, pages::Opcode::pump_voltage,
                    find_extra(extras, extra::pump_voltage).value_or(reset_pump_voltage));
}

} // namespace

constinit const ControllerSpec sh1106_spec{
    .name = name_of(controller_names, Controller::sh1106),
    .family = &pages::without_windows,
    .ram_rows = pages::ram_rows,
    .buses = pages::buses,
    .max_spi_hz = 4'000'000,
    .oscillator_hz = 360'000,
    .has_all_off = false,
    .supplies_need_darkness = true,
    .reset_phase1 = pages::reset_phase,
    .reset_phase2 = pages::reset_phase,
    .reset_clock_divider = 1,
    .regain = regain_sh1106,
    .supplies = sh1106_converter,
    .scan_registers = sh1106_scan,
    .own_registers = sh1106_registers,
    .contrast = command::eight_bit_contrast,
    .mode = pages::write_mode,
    .row_clocks = [](const Profile& p, const GrayTable&) { return phase_clocks(p) + 50; },
};

} // namespace ssd1327
