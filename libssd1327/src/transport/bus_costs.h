// SPDX-License-Identifier: MIT
#pragma once

namespace ssd1327 {

/// What a CommandBuffer costs on a bus, in nanoseconds, per byte and per run.
struct BusCosts {
    int byte_ns = 0;
    int command_run_ns = 0;
    int data_run_ns = 0;

    friend bool operator==(const BusCosts&, const BusCosts&) = default;
};

} // namespace ssd1327
