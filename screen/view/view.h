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
        std::string picture_file;         ///< A picture that is not missing has one of these two.
        SharedReading picture_bytes;
    };

    struct Row {
        Widget widget;
        Content content;
        std::string_view place;  ///< It belongs to the screen.
        std::uint64_t alert = 0; ///< As Value::alert.
    };

    struct Page {
        std::string name; ///< Empty for a screen that is on no page and always shows.
        std::optional<std::chrono::milliseconds> turn;
        std::size_t number = 0; ///< Its place in the file, from 1.
        bool is_popup = false;
        bool popped = false;
        std::vector<Row> rows;
    };

    std::vector<Page> pages; ///< None of them is empty.
};

/// What a view is made of, each by its index in the screen.
struct Facts {
    /// One value, or with `each` one for each result.
    std::function<std::vector<const Value*>(std::size_t row)> of_row;
    std::function<PageState(std::size_t page)> of_page = [](std::size_t) { return PageState(); };
};

View view_of(const Screen& screen, const Facts& facts);

} // namespace ssd1327::screen
