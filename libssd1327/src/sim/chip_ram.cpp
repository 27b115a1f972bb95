// SPDX-License-Identifier: MIT
// What the Chip does with data, and how its address pointer moves.
#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "sim/chip.h"

namespace ssd1327::sim {

bool Chip::may_access_ram(int access) {
    if (pending_ != nullptr) {
        log_.report("cut command", fmt::format("RAM access while {:02X} ({}) waits for parameters",
                                               bytes_.front(), pending_->name));
    }
    if (registers().locked != 0) {
        log_.report("lock", "RAM access to a locked chip is ignored; send FD 12 first");
    } else if (!has_vdd()) {
        log_.report("regulator", "RAM access with the regulator off; send AB 01 first");
    } else if (registers().scrolling != 0) {
        log_.report("scroll", "RAM access while scrolling; send 2E first");
    } else if (datasheet_.has_data_parameters && state_.logic.ram_access != access) {
        log_.report("closed RAM", "RAM access is ignored; send 5C before data, or 5D before reads");
    } else {
        return true;
    }
    return false;
}

/// The place in RAM of the next byte on the bus. Without nibble re-map, the first byte of a column
/// feeds its highest segments; see the SSD1322's table 8-7.
int Chip::pointed_byte() const {
    const Logic& logic = state_.logic;
    const AddressSpace& space = datasheet_.space;
    const int within =
        remaps_nibbles() ? logic.column_byte : space.column_bytes - 1 - logic.column_byte;
    const int column = logic.column % space.columns;
    return logic.row * space.row_bytes() +
           (mirrors_on_writing() ? space.columns - 1 - column : column) * space.column_bytes +
           within;
}

bool Chip::mirrors_on_writing() const {
    return datasheet_.mirrors_on_writing && (registers().remap & datasheet_.remap.columns) != 0;
}

bool Chip::steps_vertically() const {
    return (registers().remap & datasheet_.remap.vertical) != 0 ||
           registers().addressing == vertical;
}

bool Chip::remaps_nibbles() const {
    return (registers().remap & datasheet_.remap.nibbles) != 0;
}

/// Figures 10-1 to 10-3. A pointer that noise has put beyond its end wraps around through 0.
void Chip::step_pointer() {
    Logic& logic = state_.logic;
    const AddressSpace& space = datasheet_.space;
    if (++logic.column_byte < space.column_bytes) {
        return;
    }
    logic.column_byte = 0;
    const auto step = [](int& pointer, int first, int last, int count) {
        const bool at_end = pointer == last;
        pointer = at_end ? first : (pointer + 1) % count;
        return at_end;
    };
    const AddressRange& w = logic.window;
    if (logic.registers.addressing >= within_page) {
        logic.column = datasheet_.stops_at_page_end ? std::min(logic.column + 1, space.columns)
                                                    : (logic.column + 1) % space.columns;
    } else if (!steps_vertically()) {
        if (step(logic.column, w.first_column, w.last_column, space.columns)) {
            step(logic.row, w.first_row, w.last_row, space.rows);
        }
    } else if (step(logic.row, w.first_row, w.last_row, space.rows)) {
        step(logic.column, w.first_column, w.last_column, space.columns);
    }
}

/// The bytes from the pointer on that lie one after the other in RAM; at least one.
int Chip::bytes_in_a_line() const {
    const Logic& logic = state_.logic;
    const AddressSpace& space = datasheet_.space;
    if (steps_vertically() || mirrors_on_writing() ||
        (space.column_bytes > 1 && !remaps_nibbles())) {
        return 1;
    }
    const int columns = std::min(logic.window.last_column + 1, space.columns) - logic.column;
    return std::max(1, columns * space.column_bytes - logic.column_byte);
}

void Chip::write(std::span<const std::uint8_t> data) {
    for (; datasheet_.has_data_parameters && pending_ != nullptr && !data.empty();
         data = data.subspan(1)) {
        decode(data.front());
    }
    if (data.empty()) {
        return;
    }
    data_is_open_ = true;
    if (!may_access_ram(ram_open_to_write)) {
        return;
    }
    judge_drive(log_);
    unjudged_since_.reset();

    Logic& logic = state_.logic;
    const bool swap = remaps_nibbles();
    while (!data.empty()) {
        if (datasheet_.stops_at_page_end && logic.column >= datasheet_.space.columns) {
            log_.report("addressing", "data beyond the last column is lost; address the next page");
            return;
        }
        const std::size_t count = std::min<std::size_t>(data.size(), bytes_in_a_line());
        const int at = pointed_byte();
        std::uint8_t* target = state_.ram.data() + at;
        std::copy_n(data.data(), count, target);
        std::fill_n(state_.written.data() + at, count, std::uint8_t{1});
        for (std::size_t i = 0; swap && i < count; ++i) {
            target[i] = static_cast<std::uint8_t>(target[i] << 4 | target[i] >> 4);
        }
        const int last = logic.column_byte + static_cast<int>(count) - 1;
        logic.column += last / datasheet_.space.column_bytes;
        logic.column_byte = last % datasheet_.space.column_bytes;
        step_pointer();
        data = data.subspan(count);
    }
}

/// Figure 8-1: a read returns what the previous one fetched, so a dummy read is needed.
std::uint8_t Chip::read_ram() {
    if (!may_access_ram(ram_open_to_read)) {
        return static_cast<std::uint8_t>(noise_());
    }
    const std::uint8_t stored = state_.ram[pointed_byte()];
    step_pointer();
    return std::exchange(read_latch_, remaps_nibbles()
                                          ? static_cast<std::uint8_t>(stored << 4 | stored >> 4)
                                          : stored);
}

} // namespace ssd1327::sim
