// SPDX-License-Identifier: MIT
#include "planner/route.h"

#include <algorithm>
#include <tuple>

namespace ssd1327::planner {

namespace {

/// How a write ends so that the next needs only one command.
///
///     same columns     below          in its last row    beside
///     [ A ]            [ A ]          [ A ]              [ A ]  [ B ]
///                        [ B ]        [ ]  [ B ]         [   ]  [   ]
///     [ B ]              [   ]             [   ]
struct Link {
    enum class Kind { none, same_columns, below, in_last_row, beside };

    Kind kind = Kind::none;
    int waste = 0;      ///< Unchanged cells that it adds.
    int last_end = 0;   ///< The end of A's rows, perhaps stretched.
    int next_begin = 0; ///< The same for the start of B's.
};

class Router {
public:
    Router(const Changes& changes, int ram_rows, int command_cells)
        : changes_(changes), ram_rows_(ram_rows), command_cells_(command_cells) {}

    /// The cheapest way from the last write to `next`; empty if a second command is as cheap.
    Link link_to(const Window& next) const {
        const Window& last = writes_.back().window;
        const int width = last.columns.size();
        const int unsent = last.size() - writes_.back().size;
        Link best{.waste = command_cells_};
        const auto offer = [&](Link::Kind kind, int last_end, int pointer) {
            const int finish =
                kind == Link::Kind::in_last_row ? 0 : unsent + (last_end - last.rows.end) * width;
            const int waste = finish + (next.rows.begin - pointer) * next.columns.size();
            if (pointer <= next.rows.begin && waste < best.waste) {
                best = {kind, waste, last_end, pointer};
            }
        };

        if (next.rows.end <= rows_.end) {
            if (unsent > 0) {
                offer(Link::Kind::in_last_row, last.rows.end, last.rows.end - 1);
            }
            offer(Link::Kind::below, last.rows.end, last.rows.end);
            if (next.rows.begin > last.rows.end) {
                offer(Link::Kind::below, next.rows.begin, next.rows.begin);
            }
            offer(Link::Kind::beside, wrapped_ ? rows_.end : std::max(last.rows.end, next.rows.end),
                  rows_.begin);
        }
        if (next.columns == last.columns) {
            offer(Link::Kind::same_columns, last.rows.end, next.rows.begin);
        }
        return best;
    }

    void add(Window window, const Link& link) {
        if (link.kind != Link::Kind::none && link.kind != Link::Kind::in_last_row) {
            Write& last = writes_.back();
            last.window.rows.end = link.last_end;
            last.size = last.window.size();
        }
        if (link.kind == Link::Kind::beside) {
            rows_.end = link.last_end;
            writes_[rows_set_by_].set_rows = rows_;
            wrapped_ = true;
        }

        Write write{.set_columns = link.kind != Link::Kind::same_columns};
        if (link.kind == Link::Kind::none || link.kind == Link::Kind::same_columns) {
            // The range stays open to the end of RAM, unless a later write needs it to wrap.
            rows_ = {window.rows.begin, ram_rows_};
            rows_set_by_ = writes_.size();
            wrapped_ = false;
            write.set_rows = rows_;
        } else {
            window.rows.begin = link.next_begin;
        }
        const Columns last_row = changes_.rows[window.rows.end - 1] & columns_in(window.columns);
        write.window = window;
        write.size = window.size() - (window.columns.end - extent(last_row).end);
        writes_.push_back(write);
    }

    std::vector<Write> take_writes() { return std::move(writes_); }

private:
    const Changes& changes_;
    int ram_rows_;
    int command_cells_;
    std::vector<Write> writes_;
    Range rows_; ///< The chip's row range after the last write.
    std::size_t rows_set_by_ = 0;
    bool wrapped_ = false; ///< Whether a write depends on where rows_ ends.
};

/// So that routing hundreds of windows does not take quadratic time.
constexpr std::size_t max_lookahead = 48;

} // namespace

std::vector<Write> route(std::vector<Window> windows, const Changes& changes, int ram_rows,
                         int command_cells) {
    std::ranges::sort(windows, {}, [](const Window& window) {
        return std::tuple(window.rows.begin, window.columns.begin, window.rows.end);
    });

    Router router(changes, ram_rows, command_cells);
    for (bool first = true; !windows.empty(); first = false) {
        std::size_t next = 0;
        Link best{.waste = command_cells};
        const std::size_t candidates = first ? 0 : std::min(windows.size(), max_lookahead);
        for (std::size_t i = 0; i < candidates && best.waste > 0; ++i) {
            if (const Link link = router.link_to(windows[i]); link.waste < best.waste) {
                best = link;
                next = i;
            }
        }
        router.add(windows[next], best);
        windows.erase(windows.begin() + static_cast<std::ptrdiff_t>(next));
    }
    return router.take_writes();
}

std::vector<Write> route_plainly(const std::vector<Window>& windows) {
    std::vector<Write> writes;
    writes.reserve(windows.size());
    for (const Window& window : windows) {
        writes.push_back({.window = window, .size = window.size(), .set_rows = window.rows});
    }
    return writes;
}

std::vector<Write> route_by_rows(const Changes& changes, int max_gap, bool always_set_row) {
    std::vector<Write> writes;
    for (int row = 0; row < max_ram_rows; ++row) {
        for (Columns rest = changes.rows[row]; rest != 0;) {
            const bool set_row = always_set_row || rest == changes.rows[row];
            const Window run{take_run(rest, max_gap), {row, row + 1}};
            writes.push_back({.window = run,
                              .size = run.size(),
                              .set_rows = set_row ? std::optional(run.rows) : std::nullopt});
        }
    }
    return writes;
}

} // namespace ssd1327::planner
