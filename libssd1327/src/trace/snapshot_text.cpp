// SPDX-License-Identifier: MIT
#include "trace/snapshot_text.h"

#include <algorithm>
#include <bit>
#include <vector>

#include <fmt/core.h>

#include "common/text/text.h"
#include "sim/register_list.h"

namespace ssd1327 {
namespace {

/// Whether the chip's address registers can hold it.
bool lies_within_ram(const sim::AddressRange& range, const sim::AddressSpace& space) {
    const auto columns = static_cast<int>(std::bit_ceil(static_cast<unsigned>(space.columns)));
    return std::max(range.first_column, range.last_column) < columns &&
           std::max(range.first_row, range.last_row) < space.rows;
}

void expect_label(TraceFields& line, std::string_view label) {
    if (lowercase(line.word()) != label) {
        throw DamagedLine(fmt::format("the state lacks {}", label));
    }
}

std::vector<std::uint8_t> read_block(TraceFields& line, std::string_view label, std::size_t size) {
    expect_label(line, label);
    std::vector<std::uint8_t> block = line.bytes();
    if (block.size() != size) {
        throw DamagedLine(fmt::format("{} has {} bytes, not {}", label, block.size(), size));
    }
    return block;
}

} // namespace

std::string format_snapshot(Simulator::Snapshot snapshot, Controller controller) {
    sim::ChipState& chip = snapshot.chip;
    std::string text = fmt::format("{:x} {:x} {:d} {}", snapshot.driven, snapshot.high,
                                   chip.watched, chip.scroll_start.time_since_epoch().count());
    for (const auto& entry : sim::list_registers(chip.logic, sim::datasheet_of(controller))) {
        text += fmt::format(" {} {:x}", entry.name, *entry.value);
    }
    std::vector<std::uint8_t> written(chip.ram.size() / 8);
    for (std::size_t at = 0; at < chip.ram.size(); ++at) {
        written[at / 8] |= static_cast<std::uint8_t>(chip.written[at] << at % 8);
    }
    return fmt::format("{} ram {} written {}", text, hex_text(chip.ram), hex_text(written));
}

Simulator::Snapshot read_snapshot(Instant at, TraceFields& line, Controller controller) {
    Simulator::Snapshot snapshot{.at = at};
    sim::ChipState& chip = snapshot.chip;
    snapshot.driven = static_cast<Pins>(line.hex("the set of driven pins", 0xFFFF));
    snapshot.high = static_cast<Pins>(line.hex("the set of high pins", 0xFFFF));
    chip.watched = line.decimal("the flag for a seen reset", 1) != 0;
    chip.scroll_start = Instant(
        Instant::duration(line.decimal("the start of the scroll", at.time_since_epoch().count())));

    const sim::Datasheet& datasheet = sim::datasheet_of(controller);
    const sim::AddressSpace& space = datasheet.space;
    chip.logic = {.registers = datasheet.after_reset, .scroll = {.area = space.all()}};
    for (const auto& entry : sim::list_registers(chip.logic, datasheet)) {
        expect_label(line, entry.name);
        *entry.value = line.hex(entry.name, 0xFF);
    }
    const sim::Logic& logic = chip.logic;
    if (!lies_within_ram(logic.window, space) || !lies_within_ram(logic.scroll.area, space) ||
        !lies_within_ram({.first_column = logic.column, .first_row = logic.row}, space) ||
        logic.column_byte >= space.column_bytes) {
        throw DamagedLine("the state has an address outside RAM");
    }

    chip.ram = read_block(line, "ram", space.bytes());
    const auto written = read_block(line, "written", space.bytes() / 8);
    for (std::size_t byte = 0; byte < space.bytes(); ++byte) {
        chip.written.push_back(written[byte / 8] >> byte % 8 & 1);
    }
    line.expect_end();
    return snapshot;
}

} // namespace ssd1327
