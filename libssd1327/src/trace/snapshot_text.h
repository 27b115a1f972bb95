// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "sim/simulator.h"
#include "trace/fields.h"

namespace ssd1327 {

/// The fields of a trace's `state` line, after its time.
std::string format_snapshot(Simulator::Snapshot snapshot, Controller controller);

/// Throws DamagedLine, also for an address that lies outside RAM.
Simulator::Snapshot read_snapshot(Instant at, TraceFields& line, Controller controller);

} // namespace ssd1327
