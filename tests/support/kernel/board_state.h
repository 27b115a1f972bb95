// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

#include "support/kernel/board_spec.h"

namespace ssd1327::test {

struct NodeFacts {
    const char* name;
    unsigned major_number;
    unsigned minor_number;
    const char* label = ""; ///< This and `lines` are for GPIO chips.
    unsigned lines = 0;
};

inline constexpr std::array<NodeFacts, 4> node_facts{{
    {"spidev0.0", 153, 0},
    {"i2c-1", 89, 1},
    {"gpiochip0", 254, 0, "pinctrl-bcm2711", 28},
    {"gpiochip1", 254, 1, "mcp23017", 16},
}};

constexpr const NodeFacts& facts_of(Node node) {
    return node_facts[static_cast<std::size_t>(node)];
}

struct LineState {
    Pins pin = 0; ///< The module's pin that it leads to, if any.
    bool output = false;
    bool high = false;
    bool requested = false; ///< By a process, which may have died since.
    bool claimed = false;   ///< By a driver.
    std::array<char, 32> consumer{};
};

struct NodeState {
    std::atomic<int> generation = 0;  ///< Goes up as it is removed, which ends its descriptors.
    std::atomic<bool> denied = false; ///< Opening fails with EACCES.
    std::atomic<unsigned> group = 0;
    std::array<LineState, 28> lines{};
};

/// What a kernel would remember. It is a file in the board's folder, mapped by every process on the
/// board, so it outlives each of them.
struct BoardState {
    BoardSpec spec;
    std::array<char, 64> profile{};
    std::array<NodeState, node_facts.size()> nodes;

    std::uint32_t spi_mode = 0;
    std::uint32_t spi_default_hz = 125'000'000;

    std::atomic<bool> plugged = true;
    std::atomic<bool> hung = false;
    std::atomic<bool> address_bound = false;
    std::atomic<bool> scl_stuck = false;
    std::atomic<int> cut_after = -1;
    std::atomic<Pins> stuck_low = 0;
    std::atomic<Pins> stuck_high = 0;

    std::atomic<int> bytes = 0;
    std::atomic<int> refusals = 0;
    std::atomic<int> hanging = 0;

    NodeState& node(Node which) { return nodes[static_cast<std::size_t>(which)]; }

    /// The pins that the host drives, and those of them that are high at the module.
    Pins driven() const;
    Pins high() const;
};

/// Maps `folder`/state, and makes that file if it is missing.
std::shared_ptr<BoardState> map_board_state(const std::string& folder);

} // namespace ssd1327::test
