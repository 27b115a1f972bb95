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

/// What a row has to show, or one of the rows that `each` makes of it.
struct Value {
    std::optional<std::string> text; ///< Empty while it is missing. Of a graph, the last sample.
    std::uint64_t readings = 0;      ///< Rises with each good one, even if the text stays.
    History history;
    bool is_table = false;
    SharedReading picture; ///< Of a picture that is no file. The text is then its digest.

    std::uint64_t id = 0;    ///< Tells it from the other results of `each` as they come and go.
    Options options;         ///< From KEY.jq.
    std::string item;        ///< From Row::item.
    bool wanted = true;      ///< From `when`.
    std::uint64_t alert = 0; ///< Another number for each alert, and 0 while there is none.
};

struct PageState {
    bool wanted = true;  ///< From `when`.
    bool popped = false; ///< It is a pop-up whose time is running.
};

/// The options of the row's widget.
inline Options options_of(const Row& row, const Value& value) {
    Options options = value.options;
    options.insert(row.options.begin(), row.options.end());
    return options;
}

inline bool shows(const Row& row, const Value& value) {
    return value.wanted && (!row.optional || value.readings > 0);
}

} // namespace ssd1327::screen
