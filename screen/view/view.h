// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "file/screen.h"
#include "values/value.h"

namespace ssd1327::screen {

/// The pages and rows that show now, and what each row says. It has no coordinates.
struct View {
    /// What a row is. The layout changes when this does.
    struct Widget {
        std::string name;
        std::optional<Kind> kind; ///< A picture has none.
        Options options;
        bool beside = false; ///< The row before it in the file is the one before it here.

        friend bool operator==(const Widget&, const Widget&) = default;
    };

    /// What it says.
    struct Content {
        std::optional<std::string> value; ///< Empty for a row that other programs fill.
        std::uint64_t repeats = 0;        ///< Rises when the same value must be sent again.
        const History* history = nullptr; ///< Of a graph with a source. It belongs to the values.
        std::string picture;              ///< A path, unless the picture is missing.
    };

    struct Row {
        Widget widget;
        Content content;
        std::string_view place; ///< It belongs to the screen.
    };

    struct Page : screen::Page {
        std::size_t number = 0; ///< Its place in the file, from 1.
        std::vector<Row> rows;
    };

    std::vector<Page> pages; ///< None of them is empty.
};

/// Gives the value of a row by its index in Screen::rows, or null if it has no source.
using ValueOf = std::function<const Value*(std::size_t row)>;

View view_of(const Screen& screen, const ValueOf& value_of);

} // namespace ssd1327::screen
