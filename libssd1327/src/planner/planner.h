// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <vector>

#include <ssd1327/frame.h>

#include "planner/changes.h"
#include "planner/prices.h"
#include "planner/ram.h"
#include "planner/route.h"

namespace ssd1327::planner {

/// Whether a plan may move the start line and leave out address commands. The datasheets allow
/// both, but other drivers do neither; see Wiring::plain_updates.
enum class Shortcuts { allowed, none };

struct Plan {
    std::optional<int> start_line; ///< Only if it must be set.

    /// Whether the start line is set after the writes. It is if the glass hides some rows of RAM,
    /// so that they are right before they show. Otherwise it joins the first write's commands,
    /// which saves a run.
    bool start_line_last = false;

    std::vector<Write> writes;
    std::int64_t bus_ns = 0; ///< What it costs.
};

/// A cheap way to make a chip with this `ram` show `frame`. It never costs more than a single
/// window around all changes. The same arguments give the same plan, and the search is bounded,
/// whatever the picture.
///
/// While the plan is sent, each pixel is old or new, unless it moves the start line. It does that
/// only if it `may_scroll`, the whole picture has moved, and the bus time is at least halved.
Plan plan(const Ram& ram, const Frame& frame, const Prices& prices, Shortcuts shortcuts,
          bool may_scroll);

/// The same for writing these cells, with the start line left as it is.
Plan plan(const Ram& ram, const Changes& changes, const Prices& prices, Shortcuts shortcuts);

} // namespace ssd1327::planner
