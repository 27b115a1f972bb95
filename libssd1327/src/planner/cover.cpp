// SPDX-License-Identifier: MIT
#include "planner/cover.h"

#include <algorithm>
#include <array>
#include <bit>
#include <compare>
#include <initializer_list>
#include <utility>

#include "planner/slicer.h"

namespace ssd1327::planner {

namespace {

/// The rough cover's windows are no higher than this, so that it finds the inside of an outline,
/// which no single set of parallel cuts would.
constexpr int band_height = 8;

/// A window is tried with every pair out of this many nearest neighbours.
constexpr std::size_t close_neighbours = 3;

/// Bands of changed rows, each cut at the gaps that run through it. It prefers too many windows:
/// joining them later is more reliable than finding a cut.
std::vector<Window> rough_cover(const Changes& changes, int overhead) {
    std::vector<Window> windows;
    const int bottom = changes.bounds.rows.end;
    for (int y = changes.bounds.rows.begin; y < bottom;) {
        Range band{y, y};
        Columns columns = 0;
        while (band.end < bottom && band.size() < band_height && changes.rows[band.end] != 0) {
            columns |= changes.rows[band.end++];
        }
        while (columns != 0) {
            Window window{take_run(columns, overhead / 2 / band.size()), band};
            const Columns inside = columns_in(window.columns);
            while ((changes.rows[window.rows.begin] & inside) == 0) {
                ++window.rows.begin;
            }
            while ((changes.rows[window.rows.end - 1] & inside) == 0) {
                --window.rows.end;
            }
            windows.push_back(window);
        }
        y = std::max(band.end, y + 1);
    }
    return windows;
}

/// Negative if they overlap.
constexpr int gap(Range a, Range b) {
    return std::max(a.begin, b.begin) - std::min(a.end, b.end);
}

/// Estimates the fewest cells that a window spanning both would waste.
constexpr int cells_between(const Window& a, const Window& b) {
    const int across = std::max(0, gap(a.columns, b.columns));
    const int down = std::max(0, gap(a.rows, b.rows));
    return across * std::min(a.rows.size(), b.rows.size()) +
           down * std::min(a.columns.size(), b.columns.size()) + across * down;
}

/// Settles the windows one by one. A window is settled when no group tried with it is cheaper.
class CoverSearch {
public:
    CoverSearch(const Changes& changes, int overhead)
        : changes_(changes),
          overhead_(overhead),
          slicer_(overhead),
          windows_(rough_cover(changes, overhead)) {}

    int steps() const { return steps_ + slicer_.steps(); }

    std::vector<Window> run(int effort) {
        while (settled_ < windows_.size()) {
            find_neighbours(windows_[settled_]);
            // Groups of three gain little, so they get only a quarter of the effort.
            const bool improved =
                steps() < effort ? recut_next(steps() < effort / 4) : merge_next();
            if (!improved) {
                ++settled_;
            }
        }
        return std::move(windows_);
    }

private:
    using Group = std::initializer_list<std::size_t>;

    struct Neighbour {
        int waste; ///< Cells wasted by one box around it and the next window.
        std::size_t index;

        friend auto operator<=>(const Neighbour&, const Neighbour&) = default;
    };

    /// The quick way: one box for the next window and its best neighbour, if that is cheaper.
    bool merge_next() {
        if (neighbours_.empty() || neighbours_.front().waste >= overhead_) {
            return false;
        }
        const std::size_t neighbour = neighbours_.front().index;
        const Window box = join(windows_[settled_], windows_[neighbour]);
        replace({settled_, neighbour}, {&box, 1});
        return true;
    }

    bool recut_next(bool try_threes) {
        const std::size_t next = settled_;
        for (const Neighbour& neighbour : neighbours_) {
            if (recut({next, neighbour.index})) {
                return true;
            }
        }
        if (recut({next})) {
            return true;
        }
        const std::size_t close = try_threes ? std::min(neighbours_.size(), close_neighbours) : 0;
        for (std::size_t a = 1; a < close; ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                if (recut({next, neighbours_[a].index, neighbours_[b].index})) {
                    return true;
                }
            }
        }
        return false;
    }

    /// The settled windows near `window`, first those whose box with it would waste the least.
    void find_neighbours(const Window& window) {
        neighbours_.clear();
        for (std::size_t i = 0; i < settled_; ++i) {
            if (cells_between(window, windows_[i]) <= overhead_) {
                const int apart = window.size() + windows_[i].size();
                neighbours_.push_back({join(window, windows_[i]).size() - apart, i});
            }
        }
        std::ranges::sort(neighbours_);
        steps_ += 2 * static_cast<int>(settled_);
    }

    /// Replaces the group if its cells can be covered for less.
    bool recut(Group group) {
        Window box = windows_[*group.begin()];
        int cost = 0;
        for (const std::size_t i : group) {
            box = join(box, windows_[i]);
            cost += windows_[i].size() + overhead_;
        }
        if (!slicer_.beat(cost, cells_left_to(group, box), box.rows.begin)) {
            return false;
        }
        replace(group, slicer_.windows());
        return true;
    }

    /// The group is the next window and some settled ones. The new windows join the queue.
    void replace(Group group, std::span<const Window> windows) {
        for (std::size_t i = settled_ + 1; i-- > 0;) {
            if (std::ranges::find(group, i) != group.end()) {
                windows_.erase(windows_.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
        settled_ -= group.size() - 1;
        windows_.insert(windows_.end(), windows.begin(), windows.end());
    }

    /// The changed cells in the rows of `box` that no window outside the group covers.
    std::span<const Columns> cells_left_to(Group group, const Window& box) {
        const Columns inside = columns_in(box.columns);
        for (int y = box.rows.begin; y < box.rows.end; ++y) {
            scratch_[y] = changes_.rows[y] & inside;
        }
        for (std::size_t i = 0; i < windows_.size(); ++i) {
            const Window& other = windows_[i];
            if (gap(other.rows, box.rows) < 0 && gap(other.columns, box.columns) < 0 &&
                std::ranges::find(group, i) == group.end()) {
                const Columns covered = columns_in(other.columns);
                for (int y = other.rows.begin; y < other.rows.end; ++y) {
                    scratch_[y] &= ~covered;
                }
            }
        }
        steps_ += static_cast<int>(windows_.size());
        return std::span(scratch_).subspan(box.rows.begin, box.rows.size());
    }

    const Changes& changes_;
    int overhead_;
    Slicer slicer_;
    std::vector<Window> windows_; ///< The settled ones come first.
    std::size_t settled_ = 0;
    int steps_ = 0;
    std::vector<Neighbour> neighbours_;
    std::array<Columns, max_ram_rows> scratch_{};
};

} // namespace

std::vector<Window> find_cover(const Changes& changes, int overhead, int effort) {
    return CoverSearch(changes, overhead).run(effort);
}

} // namespace ssd1327::planner
