// SPDX-License-Identifier: MIT
#include "planner/slicer.h"

#include <bit>
#include <limits>

namespace ssd1327::planner {

bool Slicer::beat(int limit, std::span<const Columns> rows, int top) {
    read_rows(rows, top);
    const int by_rows = cut_strips(limit, Cut::between_rows);
    read_columns(rows, top);
    return cut_strips(by_rows, Cut::between_columns) < limit;
}

void Slicer::add_line(int line, Range extent) {
    if (strip_count_ > 0) {
        Strip& last = strips_[strip_count_ - 1];
        if (last.lines.end == line && last.extent == extent) {
            ++last.lines.end;
            return;
        }
    }
    strips_[strip_count_++] = {{line, line + 1}, extent};
}

void Slicer::read_rows(std::span<const Columns> rows, int top) {
    strip_count_ = 0;
    for (int y = 0; y < std::ssize(rows); ++y) {
        if (rows[y] != 0) {
            add_line(top + y, extent(rows[y]));
        }
    }
    steps_ += 4 * static_cast<int>(rows.size());
}

void Slicer::read_columns(std::span<const Columns> rows, int top) {
    std::array<int, max_cells> first;
    std::array<int, max_cells> last;
    Columns from_above = 0;
    Columns from_below = 0;
    const auto meet = [&](int y, Columns& seen, std::array<int, max_cells>& met) {
        for (Columns fresh = rows[y] & ~seen; fresh != 0; fresh &= fresh - 1) {
            met[std::countr_zero(fresh)] = top + y;
        }
        seen |= rows[y];
    };
    const auto height = static_cast<int>(rows.size());
    for (int y = 0; y < height; ++y) {
        meet(y, from_above, first);
        meet(height - 1 - y, from_below, last);
    }

    strip_count_ = 0;
    for (Columns rest = from_above; rest != 0; rest &= rest - 1) {
        const int x = std::countr_zero(rest);
        add_line(x, {first[x], last[x] + 1});
        steps_ += 4;
    }
}

/// Returns the lower of `limit` and the cover's cost, and keeps the cover if it costs less.
int Slicer::cut_strips(int limit, Cut cut) {
    // The first n strips cost least[n], and their last slice begins with strip begins[n].
    std::array<int, max_ram_rows + 1> least;
    std::array<int, max_ram_rows + 1> begins;
    least[0] = 0;
    for (int end = 1; end <= strip_count_; ++end) {
        const int last_line = strips_[end - 1].lines.end;
        Range across = strips_[end - 1].extent;
        int best = std::numeric_limits<int>::max();
        int best_begin = end - 1;
        int begin = end - 1;
        for (; begin >= 0; --begin) {
            across = join(across, strips_[begin].extent);
            const int cost =
                least[begin] + across.size() * (last_line - strips_[begin].lines.begin);
            if (cost >= best) {
                break; // A longer slice could be cut here at no loss.
            }
            if (cost + overhead_ <= best) {
                best = cost + overhead_;
                best_begin = begin;
            }
        }
        steps_ += end - begin;
        if (best >= limit) {
            return limit;
        }
        least[end] = best;
        begins[end] = best_begin;
    }

    windows_.clear();
    for (int end = strip_count_; end > 0; end = begins[end]) {
        const Range along = join(strips_[begins[end]].lines, strips_[end - 1].lines);
        Range across = strips_[end - 1].extent;
        for (int i = begins[end]; i < end; ++i) {
            across = join(across, strips_[i].extent);
        }
        windows_.push_back(cut == Cut::between_rows ? Window{across, along}
                                                    : Window{along, across});
    }
    return least[strip_count_];
}

} // namespace ssd1327::planner
