// SPDX-License-Identifier: MIT
#include "planner/planner.h"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "planner/cover.h"
#include "planner/scroll.h"

namespace ssd1327::planner {

namespace {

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

struct Candidate {
    int start_line;
    Changes changes;
};

/// The current start line and those that a scroll may need, fewest changes first.
std::vector<Candidate> find_candidates(const Ram& ram, const Frame& frame, Shortcuts shortcuts) {
    const std::vector<Row> picture = rows_of(frame);
    std::vector<Candidate> candidates;
    candidates.reserve(1 + max_start_line_guesses);
    const auto add = [&](int start_line) {
        const Changes changes =
            find_changes(ram, picture, static_cast<int>(frame.stride()), start_line);
        const auto place = std::ranges::find_if(candidates, [&](const Candidate& other) {
            return other.changes.count > changes.count;
        });
        candidates.insert(place, {start_line, changes});
    };
    add(ram.start_line.value_or(0));
    if (ram.start_line && shortcuts == Shortcuts::allowed) {
        for (const int guess : guess_start_lines(ram, picture, candidates.front().changes)) {
            add(guess);
        }
    }
    return candidates;
}

Plan cheapest_plan(const Ram& ram, std::span<const Candidate> candidates, bool rows_hidden,
                   const BusCosts& costs, Shortcuts shortcuts) {
    const int overhead = window_overhead(costs);
    int effort = allowed_effort(costs);
    Plan best{.bus_ns = std::numeric_limits<std::int64_t>::max()};

    const int fewest = candidates.front().changes.count;
    for (const Candidate& candidate : candidates) {
        const Changes& changes = candidate.changes;
        if (std::int64_t{changes.count} * costs.byte_ns >= best.bus_ns) {
            break;
        }
        const auto offer = [&](std::vector<Window> windows) {
            Plan offered{.start_line_last = rows_hidden,
                         .writes = shortcuts == Shortcuts::allowed
                                       ? route(std::move(windows), changes, ram.height())
                                       : route_plainly(windows)};
            if (candidate.start_line != ram.start_line) {
                offered.start_line = candidate.start_line;
            }
            offered.bus_ns = price(offered, costs);
            if (offered.bus_ns < best.bus_ns) {
                best = std::move(offered);
            }
        };

        if (changes.count == 0) {
            offer({});
            continue;
        }
        offer({changes.bounds});
        // Not scrolling may win with a few more changes, if they lie closer together.
        const bool promising =
            &candidate == &candidates.front() ||
            (candidate.start_line == ram.start_line && changes.count < fewest * 5 / 4);
        if (promising && changes.bounds.size() - changes.count >= overhead) {
            offer(find_cover(changes, overhead, effort));
        }
    }
    return best;
}

} // namespace

Plan plan(const Ram& ram, const Frame& picture, const BusCosts& costs, Shortcuts shortcuts) {
    return cheapest_plan(ram, find_candidates(ram, picture, shortcuts),
                         picture.height() < ram.height(), costs, shortcuts);
}

Plan plan(const Ram& ram, const Changes& changes, const BusCosts& costs, Shortcuts shortcuts) {
    const Candidate only{ram.start_line.value_or(0), changes};
    return cheapest_plan(ram, {&only, 1}, false, costs, shortcuts);
}

} // namespace ssd1327::planner
