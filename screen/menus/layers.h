// SPDX-License-Identifier: MIT
#pragma once

#include "menus/menu.h"
#include "output/link.h"

namespace ssd1327::screen {

/// Shows a menu above all other layers. Each change is one call, so that what is below never
/// shows in between. Its methods throw client::Error, and may be called again after that.
class MenuLayers {
public:
    /// The name starts those of its layers.
    MenuLayers(Link& link, const std::string& name);

    void show(const Menu& menu);
    void hide();
    /// Some layer has gone, perhaps one of these.
    void check() { shown_.reset(); }

private:
    struct Widget {
        Shape shape;
        client::Options options;
        std::vector<std::string> lines; ///< Of a list.
        std::string value;              ///< The selection, or a bar's number.
    };

    static Widget list_for(const Menu::Level& level, const Shape& shape);
    static Widget bar_for(const MenuLine& line, const Shape& shape);
    void create(const Widget& widget, const std::string& value);

    Link& link_;
    std::string name_;
    std::optional<Widget> shown_; ///< Empty if it is not known.
    bool may_exist_ = false;
};

} // namespace ssd1327::screen
