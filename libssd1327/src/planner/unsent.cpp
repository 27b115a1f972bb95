// SPDX-License-Identifier: MIT
#include "planner/unsent.h"

#include <algorithm>
#include <vector>

namespace ssd1327::planner {

int Unsent::age() const {
    std::int64_t age = 0;
    for (int row = 0; row < max_ram_rows; ++row) {
        age = std::max(age, rows_[row] != 0 ? slice_ - since_[row] + 1 : 0);
    }
    return static_cast<int>(age);
}

void Unsent::add(const Changes& changes) {
    for (int row = 0; row < max_ram_rows; ++row) {
        since_[row] = rows_[row] != 0 ? since_[row] : slice_;
        rows_[row] |= changes.rows[row];
    }
}

void Unsent::remove(const Write& write) {
    const auto [columns, rows] = write.window;
    for (int row = rows.begin, left = write.size; left > 0; ++row, left -= columns.size()) {
        rows_[row] &= ~columns_in({columns.begin, std::min(columns.end, columns.begin + left)});
    }
}

Changes Unsent::oldest(int cells, int top) const {
    std::vector<int> waiting;
    for (int i = 0; i < max_ram_rows; ++i) {
        if (const int row = (top + i) % max_ram_rows; rows_[row] != 0) {
            waiting.push_back(row);
        }
    }
    std::ranges::sort(waiting, {}, [&](int row) {
        return std::pair(since_[row], (row - top + max_ram_rows) % max_ram_rows);
    });
    Changes chosen;
    for (const int row : waiting) {
        cells -= extent(rows_[row]).size();
        if (cells < 0 && chosen.count > 0) {
            break;
        }
        chosen.add(row, rows_[row]);
    }
    return chosen;
}

} // namespace ssd1327::planner
