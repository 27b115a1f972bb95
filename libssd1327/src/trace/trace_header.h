// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>

#include <ssd1327/profile.h>

#include "sim/hookup.h"
#include "trace/trace_lines.h"

namespace ssd1327 {

/// The first word of every trace; the format's version follows it.
inline constexpr std::string_view trace_signature = "ssd1327-trace";

/// Everything needed to build a Simulator, so that a trace can be replayed with no config and by a
/// build whose profiles have changed.
struct TraceHeader {
    Profile profile; ///< Only the fields that the simulator uses are kept.
    Hookup hookup;
};

std::string format_trace_header(TraceHeader header);

/// Whether `lines` is at a header's first line.
bool at_trace_header(const TraceLines& lines);

/// Leaves `lines` at the first event. Throws Error, which names the line.
TraceHeader read_trace_header(TraceLines& lines);

} // namespace ssd1327
