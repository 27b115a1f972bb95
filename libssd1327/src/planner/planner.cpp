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
std::int64_t price(const Plan& plan, const BusCosts& costs) {
    std::int64_t bytes = plan.start_line ? addressing::register_command_size : 0;
    for (const Write& write : plan.writes) {
        bytes += write.size;
        bytes += write.set_columns ? addressing::range_command_size : 0;
        bytes += write.set_rows ? addressing::range_command_size : 0;
    }
    const bool own_run = plan.start_line && (plan.start_line_last || plan.writes.empty());
    const std::int64_t writes = std::ssize(plan.writes);
    return bytes * costs.byte_ns + (writes + (own_run ? 1 : 0)) * costs.command_run_ns +
           writes * costs.data_run_ns;
}

/// What one more window costs, in bytes. Routing saves a command for about half of them.
int window_overhead(const BusCosts& costs) {
    const std::int64_t runs = std::int64_t{costs.command_run_ns} + costs.data_run_ns;
    const std::int64_t bytes = runs / std::max(costs.byte_ns, 1) + 5;
    return static_cast<int>(std::min(bytes, std::int64_t{ram_columns} * max_ram_rows));
}

/// The cheapest way that is found to write `changes`. It is added to `base`, which says what
/// happens to the start line.
Plan cheapest_plan(const Plan& base, const Changes& changes, int ram_rows, const BusCosts& costs,
                   Shortcuts shortcuts) {
    const auto with = [&](std::vector<Window> windows) {
        Plan offered = base;
        offered.writes = shortcuts == Shortcuts::allowed
                             ? route(std::move(windows), changes, ram_rows)
                             : route_plainly(windows);
        offered.bus_ns = price(offered, costs);
        return offered;
    };
    if (changes.count == 0) {
        return with({});
    }
    Plan best = with({changes.bounds});
    if (const int overhead = window_overhead(costs);
        changes.bounds.size() - changes.count >= overhead) {
        Plan covered = with(find_cover(changes, overhead, allowed_effort(costs)));
        if (covered.bus_ns < best.bus_ns) {
            best = std::move(covered);
        }
    }
    return best;
}

/// The plan for a real scroll, if there is one. `in_place` are the changes without it.
std::optional<Plan> plan_scroll(const Ram& ram, std::span<const Row> picture, int width,
                                const Changes& in_place, const BusCosts& costs) {
    Plan base{.start_line_last = std::ssize(picture) < ram.height()};
    Changes fewest;
    int limit = in_place.count * 7 / 8; // This spares noise a second search for windows.
    for (const int guess : guess_start_lines(ram, picture, in_place)) {
        const Changes changes = find_changes(ram, picture, width, guess);
        if (changes.count <= limit && !leaves_a_part_behind(ram, picture, guess)) {
            base.start_line = guess;
            fewest = changes;
            limit = changes.count - 1;
        }
    }
    if (!base.start_line) {
        return std::nullopt;
    }
    return cheapest_plan(base, fewest, ram.height(), costs, Shortcuts::allowed);
}

} // namespace

Plan plan(const Ram& ram, const Frame& frame, const BusCosts& costs, Shortcuts shortcuts,
          bool may_scroll) {
    const std::vector<Row> picture = rows_of(frame);
    const auto width = static_cast<int>(frame.stride());
    const Changes changes = find_changes(ram, picture, width, ram.start_line.value_or(0));
    if (!ram.start_line) {
        return cheapest_plan({.start_line = 0, .start_line_last = frame.height() < ram.height()},
                             changes, ram.height(), costs, shortcuts);
    }
    const std::optional<Plan> scroll = may_scroll && shortcuts == Shortcuts::allowed
                                           ? plan_scroll(ram, picture, width, changes, costs)
                                           : std::nullopt;
    const auto scroll_beats = [&](std::int64_t bus_ns) {
        return scroll && scroll->bus_ns * least_scroll_gain <= bus_ns;
    };
    // The changed bytes alone often cost so much that their windows need not be searched for.
    if (scroll_beats(std::int64_t{changes.count} * costs.byte_ns)) {
        return *scroll;
    }
    Plan in_place = plan(ram, changes, costs, shortcuts);
    if (scroll_beats(in_place.bus_ns)) {
        return *scroll;
    }
    return in_place;
}

Plan plan(const Ram& ram, const Changes& changes, const BusCosts& costs, Shortcuts shortcuts) {
    return cheapest_plan({}, changes, ram.height(), costs, shortcuts);
}

} // namespace ssd1327::planner
