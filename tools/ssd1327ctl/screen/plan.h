// SPDX-License-Identifier: MIT
#pragma once

#include "base/shape.h"
#include "screen/feeds.h"

namespace ssd1327ctl {

/// The layers and pages that a screen needs on one panel.
struct Plan {
    struct Layer {
        std::string name;
        client::Area area;
        client::Options options;
        Cell* cell = nullptr; ///< Null for the black backdrop of a page.
    };

    struct Page {
        std::string name;
        std::optional<std::chrono::milliseconds> turn;
    };

    /// Each layer's name is `prefix`, or starts with it and a dot. `all_rows` includes the optional
    /// rows that have no value yet.
    static Plan of(Feeds& feeds, const Shape& shape, const std::string& prefix, bool all_rows);

    /// Null if it is not this screen's.
    const Page* find_page(const std::string& name) const;
    /// Changes with the layers and their options.
    std::string fingerprint() const;

    std::vector<Layer> layers; ///< The backdrops come first.
    std::vector<Page> pages;
};

} // namespace ssd1327ctl
