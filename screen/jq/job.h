// SPDX-License-Identifier: MIT
// Work for jq, and what comes of it. Expressions go by Expression::id.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "file/filter.h"

namespace ssd1327::screen::jq {

struct Job {
    SharedJson input;                            ///< Null for null, as are the variables.
    std::map<std::size_t, SharedJson> variables; ///< By their index in Screen::sources.
    std::optional<std::size_t> each; ///< Gives the items. Else the input is the only one.
    std::size_t most_items = 1;
    std::vector<std::size_t> asks; ///< Each is run on each item.
};

struct Answer {
    std::string json; ///< Empty if there is no result. Several are a list.
    bool truthy = false;
    std::optional<std::string> error;
};

using Item = std::map<std::size_t, Answer>;

struct Reply {
    std::vector<Item> items;
    bool has_more = false;              ///< Than Job::most_items.
    std::optional<std::string> failure; ///< Why there are no items.
    bool stopped = false;               ///< The failure has cost a process.
};

} // namespace ssd1327::screen::jq
