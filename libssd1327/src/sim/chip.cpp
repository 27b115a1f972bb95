// SPDX-License-Identifier: MIT
#include "sim/chip.h"

#include <algorithm>
#include <chrono>
#include <functional>
#include <utility>

#include <fmt/core.h>

namespace ssd1327::sim {

Chip::Chip(const Profile& profile, std::uint32_t seed, ViolationLog& log)
    : datasheet_(datasheet_of(profile.controller)),
      glass_(profile),
      external_vdd_(profile.external_vdd.value_or(false)),
      boost_on_gpio_(profile.chip_gpio == ChipGpio::supply),
      needs_dc_dc_(profile.dc_dc.value_or(false)),
      log_(log),
      noise_(seed) {
    state_.ram.resize(datasheet_.space.bytes());
    power_up();
}

void Chip::power_up() {
    reset();
    fill_with_noise();
}

void Chip::reset() {
    if (std::exchange(was_lit_, false)) {
        remember_picture();
    }
    if (registers().scrolling != 0) {
        fill_with_noise();
    }
    state_.logic = {.registers = datasheet_.after_reset,
                    .scroll = {.area = datasheet_.space.all()},
                    .window = datasheet_.space.all()};
    state_.logic.window.last_row = std::min(datasheet_.rows, datasheet_.space.rows) - 1;
    state_.watched = true;
    pending_ = nullptr;
    data_is_open_ = false;
    unjudged_since_.reset();
    note_lighting();
}

void Chip::fill_with_noise() {
    std::uint8_t* ram = state_.ram.data();
    for (std::size_t at = 0; at < state_.ram.size(); at += 4) {
        const auto bits = noise_();
        for (std::size_t byte = 0; byte < 4; ++byte) {
            ram[at + byte] = static_cast<std::uint8_t>(bits >> (8 * byte));
        }
    }
    state_.written.assign(state_.ram.size(), 0);
}

void Chip::set_vcc(bool on) {
    vcc_ = on;
    note_lighting();
}

bool Chip::has_vdd() const {
    return external_vdd_ || registers().regulator != 0;
}

bool Chip::lit() const {
    constexpr int gpio_high = 0x03;
    const Registers& r = registers();
    return r.display_on != 0 && vcc_ && has_vdd() &&
           (!boost_on_gpio_ || (r.gpio & 0x03) == gpio_high) &&
           (!needs_dc_dc_ || (r.master & 0x01) != 0);
}

void Chip::note_lighting() {
    constexpr int all_off = 2;
    const bool showing = lit() && registers().mode != all_off;
    blackouts_ += showing_ && !showing ? 1 : 0;
    showing_ = showing;
    if (std::exchange(was_lit_, lit()) && !was_lit_) {
        remember_picture();
    }
}

/// Noise never replaces a saved picture: a host that stops a scroll to switch off does not repaint.
void Chip::remember_picture() {
    if (!last_picture_ || !glass_.shows_noise(state_)) {
        last_picture_ = glass_.picture(state_, log_.now());
    }
}

void Chip::command(std::uint8_t byte) {
    if (pending_ != nullptr && datasheet_.has_data_parameters) {
        log_.report("cut command", fmt::format("a command while {:02X} ({}) waits for parameters",
                                               bytes_.front(), pending_->name));
        pending_ = nullptr;
    }
    decode(byte);
}

void Chip::decode(std::uint8_t byte) {
    if (pending_ == nullptr) {
        begin_command(byte);
    } else {
        take_parameter(byte);
    }
    if (pending_ != nullptr && bytes_.size() > pending_->parameters.size()) {
        execute(*std::exchange(pending_, nullptr));
    }
}

void Chip::begin_command(std::uint8_t opcode) {
    state_.logic.ram_access = ram_closed;
    state_.logic.column_byte = 0;
    const CommandRule* command = datasheet_.find(opcode);
    const Effect effect = command != nullptr ? command->effect : Effect::none;
    if (registers().locked != 0 && effect != Effect::lock && effect != Effect::no_op) {
        log_.report("lock", "a command to a locked chip is ignored; send FD 12 first");
    } else if (command == nullptr) {
        log_.report("opcode", fmt::format("the {} has no command {:02X}", datasheet_.name, opcode));
    } else {
        pending_ = command;
        bytes_.assign(1, opcode);
    }
}

void Chip::take_parameter(std::uint8_t byte) {
    const ParameterRule& rule = pending_->parameters[bytes_.size() - 1];
    if (byte < rule.low || byte > rule.high || (rule.allows != nullptr && !rule.allows(byte))) {
        const std::string range = fmt::format("{:02X} to {:02X}", rule.low, rule.high);
        log_.report("parameter",
                    fmt::format("byte {} of {:02X} ({}) is {:02X}; the {} takes {}", bytes_.size(),
                                bytes_.front(), pending_->name, byte, datasheet_.name,
                                rule.accepted.empty() ? std::string_view(range) : rule.accepted));
    }
    bytes_.push_back(byte & rule.mask);
}

void Chip::execute(const CommandRule& command) {
    judge_before(command.effect);
    const bool was_scrolling = registers().scrolling != 0;
    if (command.effect == Effect::scroll_stop && was_scrolling && was_lit_) {
        remember_picture();
    }
    command.apply(state_.logic, bytes_);
    unjudged_since_ = log_.now();
    judge_after(command.effect);

    if (command.effect == Effect::no_op) {
        data_is_open_ = false;
    } else if (command.effect == Effect::scroll_start && !was_scrolling) {
        state_.scroll_start = log_.now();
    } else if (command.effect == Effect::scroll_stop && was_scrolling) {
        fill_with_noise(); // Section 10.2.2 leaves RAM undefined after a scroll.
    }
    note_lighting();
}

void Chip::judge_before(Effect effect) {
    const Registers& r = registers();
    if (effect == Effect::display_on && r.display_on == 0) {
        judge_display_on();
    } else if (effect == Effect::display_off) {
        judge_drive(log_);
    } else if (effect == Effect::converter && r.display_on != 0) {
        log_.report("converter", "AD while the display is on; send AE first");
    } else if (effect == (r.addressing == within_page ? Effect::window : Effect::page_pointer)) {
        log_.report(
            "addressing",
            fmt::format("{:02X} is not for the addressing mode that 20 has set", bytes_.front()));
    } else if (effect == Effect::scroll_setup && r.scrolling != 0) {
        log_.report("scroll", "26 or 27 while scrolling may corrupt RAM; send 2E first");
    } else if (effect == Effect::scroll_start && r.scrolling == 0 && state_.watched) {
        if (state_.logic.scroll.given == 0) {
            log_.report("scroll", "2F without a scroll setup (26 or 27) since reset");
        }
        if (glass_.shows_noise(state_)) {
            log_.report("noise", "2F scrolls RAM that was not written since power-on or 2E");
        }
    }
}

void Chip::judge_after(Effect effect) {
    const auto backwards = [](const AddressRange& range) {
        return range.first_column > range.last_column || range.first_row > range.last_row;
    };
    const Registers& r = registers();
    if ((effect == Effect::window && bytes_[1] > bytes_[2]) ||
        (effect == Effect::scroll_setup && backwards(state_.logic.scroll.area))) {
        log_.report("parameter", fmt::format("{:02X} has an end before its start", bytes_[0]));
    } else if (effect == Effect::gray_table) {
        const auto& table = r.gray_table;
        if (table[0] < datasheet_.least_level_1 ||
            std::ranges::adjacent_find(table, std::greater_equal{}) != table.end()) {
            log_.report("gray table",
                        datasheet_.least_level_1 > 0
                            ? "the widths after B8 must start above 0 and rise strictly"
                            : "the widths after B8 must rise strictly");
        } else if (table.back() < datasheet_.least_level_15) {
            log_.report("gray table", fmt::format("level 15 must last at least {} clocks",
                                                  datasheet_.least_level_15));
        }
    } else if (effect == Effect::display_on) {
        judge_drive(log_);
    } else if (effect == Effect::regulator && r.display_on != 0 && !has_vdd()) {
        log_.report("regulator", "AB 00 while the display is on; send AE first");
    }
}

void Chip::judge_display_on() {
    if (!has_vdd()) {
        log_.report("regulator", "AF with the regulator off; send AB 01 first");
    }
    if (!state_.watched) {
        return;
    }
    if (datasheet_.needs_master_command && state_.logic.master_given == 0) {
        log_.report("initialisation", "AF before AD, which the SSD1328 needs after each reset");
    }
    if (glass_.shows_noise(state_)) {
        log_.report("noise", "AF shows RAM that was not written since power-on or 2E");
    }
}

void Chip::judge_drive(ViolationLog& log) const {
    const Registers& r = registers();
    if (r.display_on == 0 || !unjudged_since_) {
        return;
    }
    const int phases = r.phase1 + r.phase2;
    const int widest = r.gray_table.back();
    if (r.dual_com != 0 && (r.multiplex > 63 || (r.remap & datasheet_.remap.com_split) != 0)) {
        log.report("dual COM", "it takes at most 64 rows, and no COM split");
    }
    if (state_.logic.gray_table_waits != 0) {
        log.report("gray table", "B8 must be followed by 00");
    } else if (datasheet_.level_15_outlasts_phases && widest <= phases) {
        log.report("gray table",
                   fmt::format("level 15 lasts {} clocks, and must be longer than phases 1 "
                               "and 2, which take {}",
                               widest, phases));
    } else if (datasheet_.has_row_period && r.row_period < phases + widest) {
        log.report("row period", fmt::format("a row lasts {} clocks, but phases 1 and 2 and level "
                                             "15 take {}",
                                             r.row_period, phases + widest));
    }
}

void Chip::judge_lasting_drive() {
    if (unjudged_since_ && log_.now() - *unjudged_since_ >= std::chrono::seconds(1)) {
        judge_drive(log_);
        unjudged_since_.reset();
    }
}

std::uint8_t Chip::read_status() const {
    constexpr std::uint8_t display_is_off = 0x40;
    if (datasheet_.has_undefined_status) {
        return 0xFF;
    }
    return registers().display_on != 0 ? 0 : display_is_off;
}

} // namespace ssd1327::sim
