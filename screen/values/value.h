// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "file/screen.h"

namespace ssd1327::screen {

/// A graph's samples. They are kept here, so that they outlast its layer.
struct History {
    std::uint64_t id = 0;           ///< Another one means that it has started anew.
    std::uint64_t count = 0;        ///< Of all the samples that it has had.
    std::deque<std::string> newest; ///< Oldest first; as many as a panel can show.
    bool is_list = false;           ///< They came all at once, and the next list replaces them.
};

/// What a row with a source has to show.
struct Value {
    std::optional<std::string> text; ///< Empty while it is missing. Of a graph, the last sample.
    std::uint64_t readings = 0;      ///< Rises with each good one, even if the text stays.
    History history;
};

/// `value` is null for a row with no source.
inline bool shows(const Row& row, const Value* value) {
    return !row.optional || value->readings > 0;
}

} // namespace ssd1327::screen
