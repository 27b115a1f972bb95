// SPDX-License-Identifier: MIT
// What the table of options cannot say. With these, a client can tell whether the daemon would take
// a widget. Each throws CallError, or OptionError if one option is at fault.
#pragma once

#include "common/schema/option_values.h"

namespace ssd1327::schema {

/// The options of a widget that must suit each other, or have a form of their own.
void check_options(const OptionValues& options);

/// The option `icon`, and the value of the kind icon. These depend on the installed fonts, so they
/// are for what a client gives now, and not for a widget that is made again.
void check_icon_option(const OptionValues& options);
void check_icon_value(std::string_view value);
/// The value of a list, if that has `columns`.
void check_item_icons(const OptionValues& options, std::string_view value);

/// check_options() and check_icon_option().
void check_widget(const OptionValues& options);

/// A value for a new widget with these options. Whether a QR code fits is not known here.
void check_value(const OptionValues& options, std::string_view value);

/// `size`, or else the size that ends the name in `font`, as in "Sans Bold 14".
std::optional<int> font_size(const OptionValues& options);

/// A format for strftime() that holds only plain conversions: no widths, which could ask for any
/// amount of memory, and nothing that the C library leaves undefined.
class TimeFormat {
public:
    explicit TimeFormat(std::string format);

    bool shows_seconds() const { return shows_seconds_; }
    const std::string& text() const { return format_; }

private:
    std::string format_;
    bool shows_seconds_ = false;
};

/// The lines of a list's value, within the limit.
std::vector<std::string_view> list_items(std::string_view value);

/// An item of a list with `columns`, which has tabs between these.
struct ItemCells {
    std::string_view label;
    std::string_view note;
    std::string_view icon;
};
ItemCells item_cells(std::string_view item);

} // namespace ssd1327::schema
