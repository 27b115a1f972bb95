// SPDX-License-Identifier: MIT
// What a screen file says; see docs/screens.md.
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/schema/kinds.h"
#include "common/toml/document.h"
#include "file/filter.h"
#include "file/key.h"
#include "file/source_spec.h"

namespace ssd1327::screen {

using Options = std::map<std::string, std::string>;
using schema::Kind;

/// One widget or picture.
struct Row {
    std::string name;     ///< Ends its layer's name. No other row has it.
    std::size_t page = 0; ///< An index of Screen::pages.
    std::string place;    ///< "FILE:LINE", for messages.

    std::optional<Kind> kind = Kind::text; ///< A picture has none.
    Options options;                       ///< The widget's, with `kind`. The daemon takes them.
    bool beside = false;                   ///< To the right of the row before it, if there is room.

    // A row with neither a value nor a source is left for other programs to fill.
    std::optional<std::string> value;
    std::optional<SourceSpec> source;
    Filter filter;
    std::optional<std::string> missing; ///< Shown in place of a dash.
    bool optional = false;              ///< Left out until its source has given a value.
};

struct Page {
    std::string name; ///< Empty for a screen that is on no page and always shows.
    std::optional<std::chrono::milliseconds> turn;

    friend bool operator==(const Page&, const Page&) = default;
};

struct Screen {
    std::string name;   ///< Starts the names of its layers.
    std::string path;   ///< Tells it from other screens of that name.
    std::string folder; ///< Where the commands of keys run.
    int z = 0;
    std::vector<Page> pages;
    std::vector<Row> rows; ///< In the file's order.
    std::vector<Binding> bindings;
};

/// Looks at no file, so `path` only names the screen and its folder. Throws ConfigError for a
/// mistake, which is anything that the daemon would refuse too.
Screen read_screen(const Entry& root, const std::string& path);

/// Throws ConfigError for a mistake in the file, and Failure if it cannot be read.
Screen load_screen(const std::string& path);

} // namespace ssd1327::screen
