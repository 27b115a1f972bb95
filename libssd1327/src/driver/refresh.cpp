// SPDX-License-Identifier: MIT
// The Driver's periodic rewrite. On a healthy chip it changes nothing. After a
// brown-out it is a start-up: registers, then RAM, and display on last.
#include <algorithm>

#include "driver/driver.h"

namespace ssd1327 {
namespace {

/// The longest time that one step may delay drawing.
constexpr std::chrono::nanoseconds refresh_slice = std::chrono::milliseconds(4);

} // namespace

void Driver::begin_refresh() {
    if (state_ == State::asleep) {
        state_ = State::asleep_stale; // RAM is not writable while the regulator is off.
    }
    if (!refreshing() && state_ != State::unknown && lines_.powered()) {
        refresh_ = Refresh::registers;
    }
}

std::optional<Fault> Driver::refresh_step() {
    return refreshing() ? conclude(continue_refresh()) : std::nullopt;
}

std::optional<Fault> Driver::continue_refresh() {
    if (state_ != State::on) {
        refresh_ = Refresh::idle;
        return send_dark(state_ != State::off);
    }
    if (refresh_ == Refresh::registers) {
        return refresh_registers();
    }
    return refresh_ == Refresh::ram ? refresh_ram() : refresh_display();
}

std::optional<Fault> Driver::refresh_registers() {
    refresh_ = Refresh::ram;
    refresh_row_ = 0;
    open_buffer_for_unknown_state();
    if (auto fault = spec_.supplies_need_darkness ? send() : send_supplies_on()) {
        return fault;
    }
    open_buffer();
    write_registers(buffer_, profile_, appearance_, extras_);
    spec_.family->set_start_line(buffer_, painter_.start_line());
    return send_and_lock();
}

std::optional<Fault> Driver::refresh_ram() {
    const std::chrono::nanoseconds row_time{std::int64_t{std::max(transport_.costs().byte_ns, 1)} *
                                            painter_.row_bytes()};
    const int rows = static_cast<int>(std::clamp<std::int64_t>(
        refresh_slice / row_time, 1, painter_.row_addresses() - refresh_row_));
    open_buffer();
    painter_.rewrite(refresh_row_, rows, buffer_);
    refresh_row_ += rows;
    if (refresh_row_ == painter_.row_addresses()) {
        refresh_ = Refresh::display;
    }
    return send_and_lock();
}

std::optional<Fault> Driver::refresh_display() {
    // If the chip switches VCC, this refresh may have just turned it back on.
    if (const auto wait = lines_.until_vcc_stable(); wait.count() > 0) {
        clock_.sleep(std::min(wait, refresh_slice));
        return std::nullopt;
    }
    refresh_ = Refresh::idle;
    open_buffer();
    command::display(buffer_, true);
    add_scroll_start();
    return send_and_lock();
}

} // namespace ssd1327
