// SPDX-License-Identifier: MIT
#include "planner/planner.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "planner/cover.h"
#include "planner/scroll.h"

namespace ssd1327::planner {

namespace {

/// Rows are out of place during a scroll, so it must make the update this many times shorter.
constexpr int least_scroll_gain = 2;

/// The Slicer's steps for one plan. Most screens need a fraction of them. A fast bus gets fewer, as
/// a long search would take more time than it saves.
int allowed_effort(const BusCosts& costs) {
    return 30 * std::clamp(costs.byte_ns, 500, 3000);
}

/// The bus time of a plan, in nanoseconds.
std::int64_t price(const Plan& plan, const Prices& prices) {
    const bool own_run = plan.start_line && (plan.start_line_last || plan.writes.empty());
    std::int64_t ns =
        (plan.start_line ? prices.start_line : 0) + (own_run ? prices.bus.command_run_ns : 0);
    for (const Write& write : plan.writes) {
        ns += prices.write + write.size * prices.cell;
        ns += (write.set_columns ? prices.columns : 0) + (write.set_rows ? prices.rows : 0);
    }
    return ns;
}

/// What one more window costs, in cells. Routing saves a command for about a third of them.
int window_overhead(const Prices& prices) {
    return prices.in_cells(prices.write + prices.columns + prices.rows * 2 / 3);
}

/// The cheapest way that is found to write `changes`. It is added to `base`, which says what
/// happens to the start line.
Plan cheapest_plan(const Plan& base, const Changes& changes, int ram_rows, const Prices& prices,
                   Shortcuts shortcuts) {
    const auto priced = [&](std::vector<Write> writes) {
        Plan offered = base;
        offered.writes = std::move(writes);
        offered.bus_ns = price(offered, prices);
        return offered;
    };
    if (changes.count == 0) {
        return priced({});
    }
    if (!prices.has_windows) {
        return priced(route_by_rows(changes, prices.in_cells(prices.write + prices.columns),
                                    shortcuts == Shortcuts::none));
    }
    const auto with = [&](std::vector<Window> windows) {
        return priced(shortcuts == Shortcuts::allowed ? route(std::move(windows), changes, ram_rows,
                                                              prices.in_cells(prices.rows))
                                                      : route_plainly(windows));
    };
    Plan best = with({changes.bounds});
    if (const int overhead = window_overhead(prices);
        changes.bounds.size() - changes.count >= overhead) {
        Plan covered = with(find_cover(changes, overhead, allowed_effort(prices.bus)));
        if (covered.bus_ns < best.bus_ns) {
            best = std::move(covered);
        }
    }
    return best;
}

/// The plan for a real scroll, if there is one. `in_place` are the changes without it.
std::optional<Plan> plan_scroll(const Ram& ram, std::span<const Row> picture,
                                const Changes& in_place, const Prices& prices) {
    Plan base{.start_line_last = std::ssize(picture) < ram.height()};
    Changes fewest;
    int limit = in_place.count * 7 / 8; // This spares noise a second search for windows.
    for (const int guess : guess_start_lines(ram, picture, in_place)) {
        const Changes changes = find_changes(ram, picture, guess);
        if (changes.count <= limit && !leaves_a_part_behind(ram, picture, guess)) {
            base.start_line = guess;
            fewest = changes;
            limit = changes.count - 1;
        }
    }
    if (!base.start_line) {
        return std::nullopt;
    }
    return cheapest_plan(base, fewest, ram.row_addresses(), prices, Shortcuts::allowed);
}

} // namespace

Plan plan(const Ram& ram, const Frame& frame, const Prices& prices, Shortcuts shortcuts,
          bool may_scroll) {
    const std::vector<Row> picture = ram.rows_of(frame);
    const Changes changes = find_changes(ram, picture, ram.start_line.value_or(0));
    if (!ram.start_line) {
        return cheapest_plan({.start_line = 0, .start_line_last = frame.height() < ram.height()},
                             changes, ram.row_addresses(), prices, shortcuts);
    }
    const std::optional<Plan> scroll = may_scroll && shortcuts == Shortcuts::allowed
                                           ? plan_scroll(ram, picture, changes, prices)
                                           : std::nullopt;
    const auto scroll_beats = [&](std::int64_t bus_ns) {
        return scroll && scroll->bus_ns * least_scroll_gain <= bus_ns;
    };
    // The changed cells alone often cost so much that their windows need not be searched for.
    if (scroll_beats(changes.count * prices.cell)) {
        return *scroll;
    }
    Plan in_place = plan(ram, changes, prices, shortcuts);
    if (scroll_beats(in_place.bus_ns)) {
        return *scroll;
    }
    return in_place;
}

Plan plan(const Ram& ram, const Changes& changes, const Prices& prices, Shortcuts shortcuts) {
    return cheapest_plan({}, changes, ram.row_addresses(), prices, shortcuts);
}

} // namespace ssd1327::planner
