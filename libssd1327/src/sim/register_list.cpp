// SPDX-License-Identifier: MIT
#include "sim/register_list.h"

#include <algorithm>
#include <bit>

#include <cstddef>
#include <utility>

namespace ssd1327::sim {
namespace {

/// A chip has a register if it has the command that sets it.
class RegisterList {
public:
    explicit RegisterList(const Datasheet& datasheet) : datasheet_(datasheet) {}

    /// Of the command's first parameter, or else of its opcodes; 0 if the chip lacks the command.
    int mask_of(std::string_view setter) const {
        const CommandRule* command = datasheet_.find(setter);
        if (command == nullptr) {
            return 0;
        }
        return command->parameters.empty() ? command->last_opcode - command->first_opcode
                                           : command->parameters.front().mask;
    }

    void add(std::string_view setter, const std::string& name, int& value, int bits) {
        if (datasheet_.find(setter) != nullptr) {
            registers_.push_back({name, &value, bits});
        }
    }

    void add_parameter(std::string_view setter, const std::string& name, int& value) {
        add(setter, name, value, mask_of(setter));
    }

    void add_range(std::string_view setter, const std::string& name, AddressRange& range) {
        add(setter, name + "_first_column", range.first_column, mask_of("column address"));
        add(setter, name + "_last_column", range.last_column, mask_of("column address"));
        add(setter, name + "_first_row", range.first_row, mask_of("row address"));
        add(setter, name + "_last_row", range.last_row, mask_of("row address"));
    }

    std::vector<NamedRegister> take() { return std::move(registers_); }

private:
    const Datasheet& datasheet_;
    std::vector<NamedRegister> registers_;
};

void add_picture_and_drive(RegisterList& list, Logic& logic) {
    Registers& r = logic.registers;
    list.add("display on", "display_on", r.display_on, 0x01);
    list.add_parameter("display mode", "mode", r.mode);
    list.add_parameter("contrast", "contrast", r.contrast);
    list.add("current range", "current_range", r.current_range, 0x03);
    list.add_parameter("re-map", "remap", r.remap);
    list.add_parameter("start line", "start_line", r.start_line);
    list.add_parameter("display offset", "offset", r.offset);
    list.add_parameter("multiplex ratio", "multiplex", r.multiplex);
    list.add("phase length", "phase1", r.phase1, 0x0F);
    list.add("phase length", "phase2", r.phase2, 0x0F);
    list.add_parameter("row period", "row_period", r.row_period);
    list.add_parameter("clock", "clock", r.clock);
    const int gray_bits = list.mask_of("gray table") | 0x3F;
    for (std::size_t level = 1; level <= r.gray_table.size(); ++level) {
        list.add("gray table", "gray" + std::to_string(level), r.gray_table[level - 1], gray_bits);
    }
    list.add_parameter("pre-charge voltage", "precharge_voltage", r.precharge_voltage);
    list.add_parameter("VCOMH", "vcomh", r.vcomh);
}

void add_supplies_and_scroll(RegisterList& list, Logic& logic) {
    Registers& r = logic.registers;
    list.add_parameter("regulator", "regulator", r.regulator);
    list.add_parameter("GPIO", "gpio", r.gpio);
    list.add_parameter("second pre-charge", "second_precharge", r.second_precharge);
    list.add("function selection B", "function_b", r.function_b, 0x03);
    list.add("command lock", "locked", r.locked, 0x01);
    list.add("start scroll", "scrolling", r.scrolling, 0x01);
    list.add("scroll setup", "scroll_given", logic.scroll.given, 0x00);
    list.add("scroll setup", "scroll_left", logic.scroll.left, 0x01);
    list.add("scroll setup", "scroll_interval", logic.scroll.interval, 0x07);
    list.add_range("scroll setup", "scroll", logic.scroll.area);

    list.add_parameter("master configuration", "master", r.master);
    list.add("master configuration", "master_given", logic.master_given, 0x00);
    list.add_parameter("pre-charge compensation", "compensation", r.compensation);
    list.add_parameter("compensation level", "compensation_level", r.compensation_level);
    list.add_parameter("segment low voltage", "segment_low", r.segment_low);
    list.add_parameter("DC-DC bias", "dc_dc_bias", r.dc_dc_bias);
}

void add_those_of_wide_chips(RegisterList& list, Logic& logic) {
    Registers& r = logic.registers;
    // Only the SSD1322 has these, and a second byte of re-map.
    list.add("write RAM", "dual_com", r.dual_com, 0x01);
    list.add("write RAM", "ram_access", logic.ram_access, 0x00);
    list.add("write RAM", "column_byte", logic.column_byte, 0x00);
    list.add_parameter("master current", "master_current", r.master_current);
    list.add_parameter("enhancement A", "vsl", r.vsl);
    list.add("enhancement A", "low_grays", r.low_grays, 0xF8);
    list.add_parameter("enhancement B", "enhancement", r.enhancement);
    list.add("enable gray table", "gray_table_waits", logic.gray_table_waits, 0x00);
    list.add("partial display", "partial", r.partial, 0x01);
    list.add_parameter("partial display", "first_partial_row", logic.first_partial_row);
    list.add_parameter("partial display", "last_partial_row", logic.last_partial_row);

    list.add_parameter("fade", "fade", r.fade);
    list.add_parameter("scroll area", "fixed_rows", r.fixed_rows);
    list.add("scroll area", "moving_rows", r.moving_rows, 0x7F);
    list.add_parameter("current reference", "current_reference", r.current_reference);
    list.add_parameter("pre-charge capacitor", "precharge_capacitor", r.precharge_capacitor);
}

void add_those_of_paged_chips(RegisterList& list, Logic& logic, const Datasheet& datasheet) {
    Registers& r = logic.registers;
    const RemapBits& bits = datasheet.remap;
    list.add("segment re-map", "remap", r.remap,
             bits.columns | bits.com | bits.com_split | bits.com_sides);
    list.add_parameter("inverse", "inverse", r.inverse);
    list.add_parameter("addressing mode", "addressing", r.addressing);
    list.add("converter", "converter", r.master, 0x01);
}

void add_kept_ones(RegisterList& list, Logic& logic, const Datasheet& datasheet) {
    for (auto& [opcode, value] : logic.registers.kept) {
        const std::string_view setter = datasheet.find(opcode)->name;
        std::string name(setter);
        std::ranges::replace(name, ' ', '_');
        list.add_parameter(setter, name, value);
    }
}

} // namespace

// Traces store the registers in this order.
std::vector<NamedRegister> list_registers(Logic& logic, const Datasheet& datasheet) {
    RegisterList list(datasheet);
    add_picture_and_drive(list, logic);
    add_supplies_and_scroll(list, logic);
    add_those_of_wide_chips(list, logic);
    add_those_of_paged_chips(list, logic, datasheet);
    add_kept_ones(list, logic, datasheet);
    list.add_range("column address", "window", logic.window);
    const AddressSpace& space = datasheet.space;
    list.add(space.paged ? "column" : "column address", "column", logic.column,
             static_cast<int>(std::bit_ceil(static_cast<unsigned>(space.columns))) - 1);
    list.add(space.paged ? "page" : "row address", "row", logic.row, space.rows - 1);
    return list.take();
}

} // namespace ssd1327::sim
