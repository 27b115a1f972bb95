// SPDX-License-Identifier: MIT
// What the layout is given, and what it makes of it.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "common/dbus/shape.h"
#include "common/schema/options.h"
#include "common/schema/room.h"

namespace ssd1327::screen {

using schema::Align;
using schema::Form;
using schema::Kind;
using schema::Room;

/// A row, as far as the layout must know it.
struct Item {
    std::optional<Kind> kind; ///< A picture has none.
    bool labelled = false;
    bool beside = false; ///< To the right of the item before it, if there is room.

    /// The rooms that hold its values, at a step and within a width. They stay where they are for
    /// as long as the layout runs.
    std::function<const std::vector<Room>&(int step, int width)> rooms;

    /// The best form that it has when it is alone on the panel. The layout finds this out.
    Form best = Form::line;
};

inline bool is_meter(const Item& item) {
    return item.kind && facts_of(*item.kind).shows_one_number();
}

/// An item's place.
struct Box {
    std::size_t item = 0;
    client::Area area;
    int step = 0;
    Room room;
    std::optional<Align> align; ///< What suits the place, for an item that has no wish of its own.
};

/// What shows at one time.
using Sheet = std::vector<Box>;

} // namespace ssd1327::screen
