// SPDX-License-Identifier: MIT
#pragma once

#include "menus/menu.h"
#include "values/value.h"

namespace ssd1327::screen {

/// Makes the lines of a screen's menus from their items and values. What the user has set shows
/// until the item's source has been read again, and for good if it has none.
class MenuItems {
public:
    using ValuesOf = std::function<std::vector<const Value*>(std::size_t item)>;

    /// The items must outlive this.
    MenuItems(const std::vector<MenuItem>& items, ValuesOf values_of)
        : items_(items), values_of_(std::move(values_of)) {}

    const MenuItem& item_of(const MenuLine& line) const { return items_[line.index]; }
    std::vector<MenuLine> lines_of(const std::string& menu) const;

    /// A command for this value is on its way.
    void want(const MenuLine& line, const std::string& value) { settings_[line.id].wanted = value; }
    void settle(const MenuLine& line, const std::string& value, bool succeeded);

private:
    struct Setting {
        std::optional<std::string> wanted;
        std::optional<std::string> taken; ///< By the last command that succeeded.
        std::uint64_t readings = 0;       ///< Of the source, at that time.
    };

    /// Of one item, each with its MenuLine::id.
    std::vector<std::pair<std::string, const Value*>> shown_values(std::size_t index) const;
    std::optional<std::string> present_value(const std::string& id, const Value& value) const;

    const std::vector<MenuItem>& items_;
    ValuesOf values_of_;
    std::map<std::string, Setting> settings_; ///< By MenuLine::id.
};

} // namespace ssd1327::screen
