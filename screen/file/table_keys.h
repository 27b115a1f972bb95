// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>

#include "common/toml/document.h"

namespace ssd1327::screen {

/// Hands out a table's entries by their keys, and so learns which keys the table may have.
class TableKeys {
public:
    explicit TableKeys(const Entry& table) : table_(table) {}

    const Entry* find(std::string_view key) {
        if (std::ranges::count(known_, key) == 0) {
            known_.push_back(key);
        }
        const Entry& found = blame(key);
        return &found != &table_ ? &found : nullptr;
    }

    bool flag(std::string_view key) {
        const Entry* entry = find(key);
        return entry != nullptr && entry->boolean();
    }

    /// The entry to blame for a mistake in this key: its own, or else the table.
    const Entry& blame(std::string_view key) const {
        const auto found = std::ranges::find(table_.items, key, &Entry::key);
        return found != table_.items.end() ? *found : table_;
    }

    /// The entry with this key, if the table has it and it was not asked for.
    const Entry* unknown(std::string_view key) const {
        const Entry& found = blame(key);
        return &found != &table_ && std::ranges::count(known_, key) == 0 ? &found : nullptr;
    }

    /// Refuses any key that was not asked for. `what` is "row" or the like.
    void refuse_others(const std::string& what) const {
        for (const Entry& entry : table_.items) {
            if (std::ranges::count(known_, entry.key) == 0) {
                entry.refuse("unknown key here; the keys of this " + what +
                             " are: " + join(known_));
            }
        }
    }

private:
    const Entry& table_;
    std::vector<std::string_view> known_;
};

} // namespace ssd1327::screen
