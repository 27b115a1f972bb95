// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/time.h"
#include "scene/draw/typesetter.h"
#include "scene/options.h"
#include "scene/widgets/rooms.h"

namespace ssd1327d {

/// When a widget is painted.
struct Moment {
    Duration age; ///< Since its value last changed.
    WallTime wall;
};

/// What a layer of some kind draws, given its value. A widget never changes: a new value makes a
/// new one, so that a refused value or batch leaves nothing to undo.
class Widget {
public:
    virtual ~Widget() = default;

    /// `value` has been through clean_text(), or comes from state(). Throws CallError if it is
    /// unreadable.
    virtual std::shared_ptr<const Widget> with(const std::string& value,
                                               draw::Typesetter& typesetter) const = 0;

    /// The value that brings a new widget of this kind to the same state; empty if it has none.
    virtual std::string state() const = 0;

    /// How many bytes state() can have. A history can be longer than any one value.
    virtual std::size_t longest_state() const { return limits::text_bytes; }

    /// Of a text that has put its value into figures: those.
    virtual std::optional<std::string> figures() const { return std::nullopt; }

    /// Of a list: the selected item, or -1; and the item that is `steps` from it.
    virtual int selected() const { return -1; }
    virtual int item_after(int /*steps*/) const { return -1; }

    /// True if even a repeated value changes the picture, which is then only painted if it shows.
    virtual bool moves_with_every_value() const { return false; }

    /// Paints on a black frame. Returns how long the picture stays valid; empty for no limit.
    virtual std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                          const Moment& moment) const = 0;

    /// Offers each size of layer in which paint() would show the value in one of its forms. The
    /// size that the widget was made with plays no part.
    virtual void measure(Rooms& rooms, draw::Typesetter& typesetter) const = 0;

    /// The memory that its value takes.
    virtual std::size_t bytes() const = 0;
};

/// Makes a widget that has no value yet, of the kind that the options name. Throws CallError.
using MakeWidget = std::shared_ptr<const Widget>(const OptionValues& options, ssd1327::Size size);
MakeWidget make_widget;

/// MeasureWidget, as the XML describes it. Throws CallError.
Rooms measure_widget(const OptionList& list, int step, int width, ssd1327::Size screen,
                     draw::Typesetter& typesetter);

} // namespace ssd1327d
