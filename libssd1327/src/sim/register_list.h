// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "sim/datasheet.h"
#include "sim/state.h"

namespace ssd1327::sim {

struct NamedRegister {
    std::string name;
    int* value;
    int bits; ///< The bits that noise can flip. A value never exceeds 255.
};

/// Every register of `logic` that the chip has.
std::vector<NamedRegister> list_registers(Logic& logic, const Datasheet& datasheet);

} // namespace ssd1327::sim
