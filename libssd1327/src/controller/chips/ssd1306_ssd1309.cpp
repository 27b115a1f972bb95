// SPDX-License-Identifier: MIT
// The SSD1306 and the SSD1309, from section 9 of their datasheets (both rev. 1.1). The SSD1306 has
// a charge pump, and the SSD1309 a command lock and a GPIO pin.
#include "controller/controller_spec.h"
#include "controller/pages.h"

namespace ssd1327 {
namespace {

void regain_ssd1306(CommandBuffer& buffer) {
    // A waiting command takes the padding as its parameters. Any register that it lands in is
    // rewritten before it matters, and a scroll that it sets up is never started.
    constexpr int longest_parameters = 6; // 26 and 27
    command::nops(buffer, command::Opcode::nop, longest_parameters);
    command::stop_scroll(buffer);
}

void regain_ssd1309(CommandBuffer& buffer) {
    constexpr int longest_parameters = 7; // The scroll setups.
    command::nops(buffer, command::Opcode::nop, longest_parameters);
    command::lock(buffer, false);
    command::stop_scroll(buffer);
}

/// From the application note at the end of the datasheet.
void charge_pump(CommandBuffer& buffer, const Profile& profile, bool on) {
    constexpr int fixed_bits = 0x10;
    command::put(buffer, pages::Opcode::charge_pump,
                 fixed_bits | command::bit(2, on && profile.dc_dc.value_or(false)));
}

void ssd1309_gpio(CommandBuffer& buffer, const Profile& profile, bool on) {
    command::put(buffer, pages::Opcode::gpio, command::gpio_state(profile, on));
}

template <int ResetOscillator>
void scan_with_windows(CommandBuffer& buffer, const Profile& profile,
                       const ExtraRegisters& /*extras*/) {
    constexpr int horizontal = 0;
    pages::write_scan(buffer, profile, ResetOscillator);
    command::put(buffer, pages::Opcode::addressing_mode, horizontal);
    command::put(buffer, pages::Opcode::scroll_area, 0, pages::ram_rows); // No rows are fixed.
}

template <int ResetLevel, int LowestBit>
void deselect_level(CommandBuffer& buffer, const Profile& profile,
                    const ExtraRegisters& /*extras*/) {
    command::put(buffer, pages::Opcode::vcomh, profile.vcomh.value_or(ResetLevel) << LowestBit);
}

} // namespace

constinit const ControllerSpec ssd1306_spec{
    .name = name_of(controller_names, Controller::ssd1306),
    .family = &pages::with_windows,
    .ram_rows = pages::ram_rows,
    .buses = pages::buses,
    .max_spi_hz = 10'000'000,
    .oscillator_hz = 370'000,
    .has_all_off = false,
    .reset_phase1 = pages::reset_phase,
    .reset_phase2 = pages::reset_phase,
    .reset_clock_divider = 1,
    .regain = regain_ssd1306,
    .supplies = charge_pump,
    .scan_registers = scan_with_windows<8>,
    .own_registers = deselect_level<2, 4>,
    .contrast = command::eight_bit_contrast,
    .mode = pages::write_mode,
    .row_clocks = [](const Profile& p, const GrayTable&) { return phase_clocks(p) + 50; },
};

constinit const ControllerSpec ssd1309_spec{
    .name = name_of(controller_names, Controller::ssd1309),
    .family = &pages::with_windows,
    .ram_rows = pages::ram_rows,
    .buses = pages::buses,
    .max_spi_hz = 10'000'000,
    .oscillator_hz = 450'000,
    .has_all_off = false,
    .reset_phase1 = pages::reset_phase,
    .reset_phase2 = pages::reset_phase,
    .reset_clock_divider = 1,
    .regain = regain_ssd1309,
    .supplies = ssd1309_gpio,
    .lock = command::lock,
    .scan_registers = scan_with_windows<7>,
    .own_registers = deselect_level<13, 2>,
    .contrast = command::eight_bit_contrast,
    .mode = pages::write_mode,
    .row_clocks = [](const Profile& p, const GrayTable&) { return phase_clocks(p) + 65; },
};

} // namespace ssd1327
