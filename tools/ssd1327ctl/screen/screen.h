// SPDX-License-Identifier: MIT
// What a screen file says; see docs/screens.md.
#pragma once

#include <ssd1327/client.h>

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "keys/keys.h"
#include "sources/filter.h"
#include "sources/source_spec.h"

namespace ssd1327ctl {

namespace client = ssd1327::client;

/// One widget or picture.
struct ScreenRow {
    std::string name; ///< Ends its layer's name. May be empty.
    std::string kind = "text";
    client::Options options;
    std::string image;     ///< A path. The kind is then "image".
    bool beside = false;   ///< To the right of the row before it, if there is room.
    bool optional = false; ///< Left out until its source has given a value.

    std::optional<SourceSpec> source;
    Filter filter;
    std::optional<std::string> missing; ///< Shown in place of a dash.

    /// The daemon's text widget knows nothing of numbers, so these are applied before it.
    struct Figures {
        double scale = 1;
        std::optional<int> decimals;
        std::string unit;
    };
    std::optional<Figures> figures;

    std::string place;                         ///< "FILE:LINE", for messages.
    std::map<std::string, std::string> places; ///< The same for each key.

    /// Empty if it is not set.
    std::string option(const std::string& key) const;
    /// Whether the widget takes one number, which may be missing.
    bool is_meter() const { return kind == "bar" || kind == "gauge" || kind == "graph"; }
    /// Gives the unit, the scale and so on of a built-in source, unless the row has its own.
    void add_builtin_defaults();
};

struct Page {
    std::string name; ///< Empty for a screen that is on no page and always shows.
    std::optional<std::chrono::milliseconds> turn;
    std::vector<ScreenRow> rows;
};

struct Binding {
    enum class Action { wake, next_page, previous_page, command };

    Key key;
    Action action = Action::wake;
    std::vector<std::string> command;
};

struct Screen {
    std::string name;   ///< Starts the names of its layers.
    std::string folder; ///< Where the commands of keys run.
    std::string z = "0";
    std::vector<Page> pages;
    std::vector<Binding> bindings;
};

/// Throws ConfigError for a mistake in the file, and Failure if it cannot be read.
Screen load_screen(const std::string& path);

} // namespace ssd1327ctl
