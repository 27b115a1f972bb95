// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "base/time.h"
#include "scene/widgets/theme.h"

namespace ssd1327d {

/// A line that is too long for its box, and scrolls through it from its first word on. The whole
/// line and the gap after it are drawn once, so that a step is only a copy.
class Marquee {
public:
    struct Style {
        int size;
        int level;
        int background = 0;
        int speed; ///< In pixels a second.
    };

    /// Null if the line fits a box of this size as it is.
    static std::shared_ptr<const Marquee> make(draw::Typesetter& typesetter, const Theme& theme,
                                               std::string_view line, ssd1327::Size box,
                                               const Style& style);

    /// Rests at the start of each round, so that the beginning can be read. Returns how long the
    /// picture stays valid.
    Duration paint(ssd1327::Frame& frame, ssd1327::Rect box, Duration age) const;

    std::size_t bytes() const { return ribbon_.bytes().size(); }

private:
    ssd1327::Frame ribbon_;
    int speed_ = 0;
    bool right_to_left_ = false;
};

} // namespace ssd1327d
