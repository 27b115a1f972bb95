// SPDX-License-Identifier: MIT
#include "sim/register_list.h"

#include <cstddef>

namespace ssd1327::sim {

std::vector<NamedRegister> list_registers(Logic& logic, const Datasheet& datasheet) {
    std::vector<NamedRegister> list;
    // A chip has a register if it has the command that sets it.
    const auto add = [&](int opcode, const std::string& name, int& value, int bits) {
        const CommandRule* command = datasheet.find(opcode);
        if (command != nullptr && command->effect != Effect::no_op) {
            list.push_back({name, &value, bits});
        }
    };
    const auto add_parameter = [&](int opcode, const std::string& name, int& value) {
        const CommandRule* command = datasheet.find(opcode);
        if (command != nullptr && !command->parameters.empty()) {
            list.push_back({name, &value, command->parameters.front().mask});
        }
    };
    const auto add_range = [&](int opcode, const std::string& name, AddressRange& range) {
        add(opcode, name + "_first_column", range.first_column, 0x3F);
        add(opcode, name + "_last_column", range.last_column, 0x3F);
        add(opcode, name + "_first_row", range.first_row, 0x7F);
        add(opcode, name + "_last_row", range.last_row, 0x7F);
    };

    Registers& r = logic.registers;
    add(0xAF, "display_on", r.display_on, 0x01);
    add(0xA4, "mode", r.mode, 0x03);
    add_parameter(0x81, "contrast", r.contrast);
    add(0x84, "current_range", r.current_range, 0x03);
    add_parameter(0xA0, "remap", r.remap);
    add_parameter(0xA1, "start_line", r.start_line);
    add_parameter(0xA2, "offset", r.offset);
    add_parameter(0xA8, "multiplex", r.multiplex);
    add(0xB1, "phase1", r.phase1, 0x0F);
    add(0xB1, "phase2", r.phase2, 0x0F);
    add_parameter(0xB2, "row_period", r.row_period);
    add_parameter(0xB3, "clock", r.clock);
    for (std::size_t level = 1; level <= r.gray_table.size(); ++level) {
        add(0xB8, "gray" + std::to_string(level), r.gray_table[level - 1], 0x3F);
    }
    add_parameter(0xBC, "precharge_voltage", r.precharge_voltage);
    add_parameter(0xBE, "vcomh", r.vcomh);

    add_parameter(0xAB, "regulator", r.regulator);
    add_parameter(0xB5, "gpio", r.gpio);
    add_parameter(0xB6, "second_precharge", r.second_precharge);
    add(0xD5, "function_b", r.function_b, 0x03);
    add(0xFD, "locked", r.locked, 0x01);
    add(0x2F, "scrolling", r.scrolling, 0x01);
    add(0x26, "scroll_given", logic.scroll.given, 0x00);
    add(0x26, "scroll_left", logic.scroll.left, 0x01);
    add(0x26, "scroll_interval", logic.scroll.interval, 0x07);
    add_range(0x26, "scroll", logic.scroll.area);

    add_parameter(0xAD, "master", r.master);
    add(0xAD, "master_given", logic.master_given, 0x00);
    add_parameter(0xB0, "compensation", r.compensation);
    add_parameter(0xB4, "compensation_level", r.compensation_level);
    add_parameter(0xBF, "segment_low", r.segment_low);
    add_parameter(0xCF, "dc_dc_bias", r.dc_dc_bias);

    add_range(0x15, "window", logic.window);
    add(0x15, "column", logic.column, 0x3F);
    add(0x75, "row", logic.row, 0x7F);
    return list;
}

} // namespace ssd1327::sim
