// SPDX-License-Identifier: MIT
// The SSD1362, from the command table in Truly's specification of the OEL9M1020 (rev. 1.0). Most of
// its commands are the SSD1327's.
#include <array>
#include <bit>

#include "controller/controller_spec.h"
#include "controller/pixel_pairs.h"

namespace ssd1327 {
namespace {

enum class Ssd1362Opcode : std::uint8_t {
    fade = 0x23,
    scroll_area = 0xA3,
    current_reference = 0xAD,
    precharge_capacitor = 0xBD,
};

constexpr std::array ssd1362_buses{Bus::spi, Bus::spi_3wire, Bus::i2c, Bus::parallel_8080,
                                   Bus::parallel_6800};

void pad_with_unlocks(CommandBuffer& buffer) {
    // The chip has no no-op, but unlocking changes nothing on a healthy one. A waiting command
    // takes these bytes as its parameters. As the parameter of AB, FD keeps the regulator on. If FD
    // itself waits, the first pair locks the chip and the second unlocks it.
    constexpr int longest_parameters = 15; // B8
    for (int sent = 0; sent < longest_parameters; sent += 2) {
        command::lock(buffer, false);
    }
}

/// The regulator stays on in the dark: the table does not say that the chip survives without.
void ssd1362_supplies(CommandBuffer& buffer, const Profile& profile, bool on) {
    command::regulator(buffer, !profile.external_vdd.value_or(false));
    command::put(buffer, command::Opcode::gpio, command::two_gpio_states(profile, on));
}

void ssd1362_scan(CommandBuffer& buffer, const Profile& profile, const ExtraRegisters& /*extras*/) {
    constexpr int reset_oscillator = 10;
    const ControllerSpec& spec = ssd1362_spec;
    write_pair_mapping(buffer, profile);
    command::put(buffer, Ssd1362Opcode::scroll_area, 0, spec.ram_rows); // No rows are fixed.
    const unsigned divider = profile.clock_divider.value_or(spec.reset_clock_divider);
    command::put(
        buffer, command::Opcode::clock,
        command::nibbles(profile.oscillator.value_or(reset_oscillator), std::countr_zero(divider)));
    command::phase_lengths(buffer, profile.phase1.value_or(spec.reset_phase1) / 2,
                           profile.phase2.value_or(spec.reset_phase2) / 2);
}

void ssd1362_registers(CommandBuffer& buffer, const Profile& profile,
                       const ExtraRegisters& extras) {
    constexpr int reset_second_precharge = 4;
    constexpr int reset_precharge_voltage = 4;
    constexpr int reset_vcomh = 5;
    constexpr int reference_fixed_bits = 0x8E;
    command::put(buffer, Ssd1362Opcode::fade, 0);
    command::put(
        buffer, Ssd1362Opcode::current_reference,
        reference_fixed_bits | command::bit(4, find_extra(extras, extra::external_iref) != 1));
    command::second_precharge(buffer, profile.second_precharge.value_or(reset_second_precharge));
    command::precharge_voltage(buffer, profile.precharge_voltage.value_or(reset_precharge_voltage));
    command::put(buffer, Ssd1362Opcode::precharge_capacitor,
                 find_extra(extras, extra::precharge_capacitor).value_or(0));
    command::vcomh(buffer, profile.vcomh.value_or(reset_vcomh));
}

} // namespace

constinit const ControllerSpec ssd1362_spec{
    .name = name_of(controller_names, Controller::ssd1362),
    .family = &wide_pixel_pairs,
    .ram_rows = 64,
    .buses = ssd1362_buses,
    .max_spi_hz = 10'000'000,
    // Not given. This yields the 100 frames a second that Truly states for its settings.
    .oscillator_hz = 1'200'000,
    .gray_rules = {.first = {1, 255 - 14},
                   .max_rise = 255,
                   .max_width = 255,
                   .least_top = 141,
                   .outlasts_phases = true},
    .defines_status = false,
    .reset_phase1 = 4,
    .reset_phase2 = 16,
    .reset_clock_divider = 2,
    .reset_gray_table = {12, 24, 36, 48, 60, 72, 84, 96, 108, 120, 132, 144, 156, 168, 180},
    .regain = pad_with_unlocks,
    .supplies = ssd1362_supplies,
    .lock = command::lock,
    .scan_registers = ssd1362_scan,
    .own_registers = ssd1362_registers,
    .contrast = command::eight_bit_contrast,
    .mode = command::mode,
    .gray_table = write_absolute_gray_table,
    .row_clocks = [](const Profile& p, const GrayTable& t) { return phase_clocks(p) + t.back(); },
};

} // namespace ssd1327
