// SPDX-License-Identifier: MIT
#include "sim/datasheet.h"

#include <algorithm>
#include <map>

#include "chips.h"

namespace ssd1327::sim {

const CommandRule* Datasheet::find(int opcode) const {
    for (const CommandRule& command : commands) {
        if (command.first_opcode <= opcode && opcode <= command.last_opcode) {
            return &command;
        }
    }
    return nullptr;
}

const CommandRule* Datasheet::find(std::string_view command_name) const {
    const auto found = std::ranges::find(commands, command_name, &CommandRule::name);
    return found != commands.end() ? &*found : nullptr;
}

const Datasheet& datasheet_of(Controller controller) {
    static const std::map<Controller, Datasheet> all = [] {
        std::map<Controller, Datasheet> read;
        for (const ChipEntry& chip : chips) {
            read.emplace(chip.controller, chip.datasheet());
        }
        return read;
    }();
    return all.at(controller);
}

} // namespace ssd1327::sim
