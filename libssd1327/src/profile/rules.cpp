// SPDX-License-Identifier: MIT
#include "profile/rules.h"

#include <algorithm>

#include <fmt/format.h>

#include "common/hardware/config_names.h"

namespace ssd1327 {

std::string_view to_string(Bus bus) {
    const auto* row = std::ranges::find(bus_names, bus, &Named<Bus>::value);
    return row != bus_names.end() ? row->name : "unknown";
}

void require_within(std::string_view field, int value, Limits limits, std::string_view where) {
    if (!limits.contains(value)) {
        throw Error(Error::Kind::invalid,
                    fmt::format("{} must be from {} to {}{}{}, not {}", field, limits.min,
                                limits.max, where.empty() ? "" : " ", where, value),
                    std::string(field));
    }
}

void require_bus(std::string_view field, Bus bus, std::span<const Bus> buses,
                 std::string_view owner) {
    if (bus != Bus::sim && std::ranges::find(buses, bus) == buses.end()) {
        throw Error(Error::Kind::not_supported,
                    fmt::format("{} has no {} bus; it has {}", owner, to_string(bus),
                                join(buses, [](Bus other) { return to_string(other); })),
                    std::string(field));
    }
}

void require_i2c_address(std::string_view field, int address) {
    constexpr Limits by_sa0{0x3C, 0x3D};
    if (by_sa0.contains(address)) {
        return;
    }
    const std::string rule =
        by_sa0.contains(address / 2)
            ? fmt::format("{:#x} is an 8-bit I2C address, with the read/write bit; write {:#x}",
                          address, address / 2)
            : fmt::format("the I2C address must be 0x3c (D/C pin low) or 0x3d (high), not {:#x}",
                          address);
    throw Error(Error::Kind::invalid, rule, std::string(field));
}

} // namespace ssd1327
