// SPDX-License-Identifier: MIT
#include "sim/glass.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include <fmt/core.h>

namespace ssd1327::sim {
namespace {

constexpr int wrapped(int value, int count) {
    return (value % count + count) % count;
}

/// The level that each RAM value is shown at.
std::array<std::uint8_t, 16> levels_in_mode(int mode) {
    std::array<std::uint8_t, 16> levels{};
    for (int value = 0; value <= max_level; ++value) {
        const std::array<int, 4> by_mode{value, max_level, 0, max_level - value};
        levels[value] = static_cast<std::uint8_t>(by_mode[mode & 3]);
    }
    return levels;
}

} // namespace

Glass::Glass(const Profile& profile)
    : datasheet_(&datasheet_of(profile.controller)),
      size_(profile.size),
      first_column_(profile.first_column),
      mirrored_(profile.mirror_columns),
      segments_split_(profile.com_split && datasheet_->remap.segment_split != 0),
      scrolls_reversed_(profile.reverse_scroll.value_or(false)) {
    const int rows = datasheet_->rows;
    const AddressSpace& space = datasheet_->space;
    const int segment_count = space.segments();
    if (first_column_ < 0 || first_column_ >= space.columns || size_.width < 1 ||
        size_.width > segment_count - space.column_segments() * first_column_ || size_.height < 1 ||
        size_.height > rows) {
        throw Error(
            Error::Kind::invalid,
            fmt::format("a glass of {}x{} from column {} does not fit the {}'s {}x{}", size_.width,
                        size_.height, first_column_, datasheet_->name, segment_count, rows),
            "size");
    }
    const RemapBits& bits = datasheet_->remap;
    const Registers upright{
        .remap = (profile.mirror_rows ? bits.com : 0) | (profile.com_split ? bits.com_split : 0),
        .offset = wrapped(profile.display_offset, rows),
        .multiplex = size_.height - 1};
    for (int y = 0; y < size_.height; ++y) {
        com_of_row_.push_back(com_pin(y, upright));
    }
}

int Glass::com_pin(int scan_line, const Registers& r) const {
    const int rows = datasheet_->rows;
    int line = wrapped(scan_line - r.offset, rows); // SSD1327 figure 10-7
    if ((r.remap & datasheet_->remap.com) != 0) {
        switch (datasheet_->reversal) {
        // These are undocumented with an offset, and give each known module one unbroken run.
        case Reversal::after_offset:
            line = rows - 1 - line;
            break;
        case Reversal::before_offset:
            line = wrapped(rows - 1 - scan_line - r.offset, rows);
            break;
        case Reversal::within_multiplex:
            line = wrapped(r.multiplex - scan_line - r.offset, rows);
            break;
        case Reversal::against_offset: // SSD1306 table 10-2
            line = wrapped(r.multiplex - scan_line + r.offset, rows);
            break;
        }
    }
    const bool split = (r.remap & datasheet_->remap.com_split) != 0;
    const int pin = split ? line / 2 + line % 2 * (rows / 2) : line; // figure 10-5
    return (r.remap & datasheet_->remap.com_sides) != 0 ? (pin + rows / 2) % rows : pin;
}

std::vector<int> Glass::ram_rows(const Logic& logic) const {
    const Registers& r = logic.registers;
    const int rows = datasheet_->rows;
    const int moving_rows = r.moving_rows != 0 ? r.moving_rows : rows;
    std::vector<int> row_at_com(rows, -1);
    for (int line = 0; line <= r.multiplex && line < rows; ++line) {
        if (r.partial == 0 || (logic.first_partial_row <= line && line <= logic.last_partial_row)) {
            const int below = line - r.fixed_rows;
            const bool moves = 0 <= below && below < moving_rows;
            row_at_com[com_pin(line, r)] =
                moves ? (r.fixed_rows + (r.start_line + below) % moving_rows) % rows : line;
        }
    }
    std::vector<int> result = com_of_row_;
    for (int& com : result) {
        com = row_at_com[com];
    }
    return result;
}

int Glass::segment_at(int place, int remap) const {
    const RemapBits& bits = datasheet_->remap;
    const int half = datasheet_->space.segments() / 2;
    int pin = segments_split_ ? place / 2 + place % 2 * half : place;
    if ((remap & bits.segment_sides) != 0) {
        pin = (pin + half) % (2 * half);
    }
    return (remap & bits.segment_split) != 0 ? pin % half * 2 + pin / half : pin;
}

std::vector<int> Glass::ram_places(const Registers& registers) const {
    const int last = datasheet_->space.segments() - 1;
    const bool reversed =
        (registers.remap & datasheet_->remap.columns) != 0 && !datasheet_->mirrors_on_writing;
    // On most chips, column re-map leaves the two segments of each byte in order.
    const int kept_in_order = datasheet_->mirrors_whole_columns ? 0 : 1;
    std::vector<int> nibbles(size_.width);
    for (int x = 0; x < size_.width; ++x) {
        const int from_edge = datasheet_->space.column_segments() * first_column_ + x;
        const int segment = segment_at(mirrored_ ? last - from_edge : from_edge, registers.remap);
        nibbles[x] = reversed ? (last - segment) ^ kept_in_order : segment;
    }
    return nibbles;
}

/// How many columns the scroll area has moved toward higher addresses, not counting whole turns.
int Glass::scroll_steps(const ChipState& chip, Instant at) const {
    constexpr std::array<int, 8> frames_a_step{6, 32, 64, 256, 3, 4, 5, 2};
    const Registers& r = chip.logic.registers;
    const ScrollSetup& scroll = chip.logic.scroll;
    const int columns = scroll.area.last_column - scroll.area.first_column + 1;
    if (r.scrolling == 0 || columns < 1 || at <= chip.scroll_start) {
        return 0;
    }
    // Section 8.3: its 30 clocks of current drive are the default level 15 and two more.
    const std::int64_t row_clocks = r.phase1 + r.phase2 + r.gray_table.back() + 2;
    const std::int64_t frame_clocks = ((r.clock & 0x0F) + 1) * row_clocks * (r.multiplex + 1);
    const std::chrono::nanoseconds frame(frame_clocks * 1'000'000'000 / datasheet_->oscillator_hz);
    const auto steps = (at - chip.scroll_start) / (frame * frames_a_step[scroll.interval & 7]);
    const int moved = static_cast<int>(steps % columns);
    return wrapped((scroll.left != 0) != scrolls_reversed_ ? -moved : moved, columns);
}

Frame Glass::paged_picture(const ChipState& chip) const {
    const Registers& r = chip.logic.registers;
    const std::vector<int> rows = ram_rows(chip.logic);
    const std::vector<int> columns = ram_places(r);
    const int* column_of = columns.data();
    Frame frame(size_);
    for (int y = 0; y < size_.height; ++y) {
        const int row = rows[y];
        if (row < 0) {
            continue;
        }
        const std::uint8_t* page =
            chip.ram.data() + std::ptrdiff_t{row / 8} * datasheet_->space.columns;
        std::uint8_t* target = frame.row(y).data();
        for (int x = 0; x < size_.width; ++x) {
            if (r.mode != 0 || (page[column_of[x]] >> row % 8 & 1) != r.inverse) {
                target[x / 2] |= x % 2 == 0 ? 0xF0 : 0x0F;
            }
        }
    }
    return frame;
}

Frame Glass::picture(const ChipState& chip, Instant at) const {
    if (datasheet_->space.paged) {
        return paged_picture(chip);
    }
    const std::vector<int> rows = ram_rows(chip.logic);
    const std::vector<int> nibbles = ram_places(chip.logic.registers);
    const auto levels = levels_in_mode(chip.logic.registers.mode);
    const AddressRange& area = chip.logic.scroll.area;
    const int steps = scroll_steps(chip, at);

    Frame frame(size_);
    const std::ptrdiff_t row_bytes = datasheet_->space.row_bytes();
    std::vector<std::uint8_t> line(row_bytes);
    // Tests ask for thousands of pictures in unoptimised builds, so this uses raw pointers.
    const int* nibble_of = nibbles.data();
    const std::uint8_t* level_of = levels.data();
    std::uint8_t* source = line.data();
    for (int y = 0; y < size_.height; ++y) {
        const int row = rows[y];
        if (row < 0) {
            continue;
        }
        std::copy_n(chip.ram.data() + row * row_bytes, row_bytes, source);
        if (steps != 0 && area.first_row <= row && row <= area.last_row) {
            std::uint8_t* end = source + area.last_column + 1;
            std::rotate(source + area.first_column, end - steps, end);
        }
        std::uint8_t* target = frame.row(y).data();
        for (int x = 0; x < size_.width; ++x) {
            const int level = level_of[source[nibble_of[x] / 2] >> (nibble_of[x] % 2 * 4) & 0x0F];
            target[x / 2] |= static_cast<std::uint8_t>(x % 2 == 0 ? level << 4 : level);
        }
    }
    return frame;
}

bool Glass::shows_noise(const ChipState& chip) const {
    const auto [first, last] = std::ranges::minmax(ram_places(chip.logic.registers));
    const std::ptrdiff_t row_bytes = datasheet_->space.row_bytes();
    const bool paged = datasheet_->space.paged;
    const int left = paged ? first : first / 2;
    const int columns = (paged ? last : last / 2) - left + 1;
    return std::ranges::any_of(ram_rows(chip.logic), [&](int row) {
        if (row < 0) {
            return false;
        }
        const std::uint8_t* written =
            chip.written.data() + (paged ? row / 8 : row) * row_bytes + left;
        return std::find(written, written + columns, 0) != written + columns;
    });
}

} // namespace ssd1327::sim
