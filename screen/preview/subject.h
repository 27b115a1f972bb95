// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "common/picture/gray_image.h"

namespace ssd1327::screen {

/// Pictures of one panel.
struct Strip {
    struct Shot {
        std::string page;
        GrayImage image;
    };

    std::string panel;
    bool round = false;
    std::vector<Shot> shots;
};

using Strips = std::vector<Strip>;

/// What the terminal, a file or the web page shows: a preview, or a live panel.
class Subject {
public:
    virtual ~Subject() = default;

    virtual std::string title() const = 0;
    /// What each panel shows now. These two throw client::Error.
    virtual Strips glasses() = 0;
    /// Every page, on the same panels; or nothing, if they cannot be seen.
    virtual Strips pages() { return {}; }

    /// Why the pictures are not those of the file as it is. Empty if they are.
    virtual std::string mistake() const { return {}; }
    virtual std::vector<std::string> messages() const { return {}; }

    /// The keys that do something, as words for press().
    virtual std::vector<std::string> keys() const { return {}; }
    virtual void press(const std::string& /*key*/) {}
};

} // namespace ssd1327::screen
