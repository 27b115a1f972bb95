// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "keys/errands.h"
#include "menus/items.h"
#include "menus/layers.h"

namespace ssd1327::screen {

/// The menus of a screen file, of which one may be open. It runs what is chosen in them.
class ScreenMenu {
public:
    /// `on_change` is called when it has changed by itself, and should call show().
    ScreenMenu(Loop& loop, Link& link, Errands& errands, Callback on_change);

    /// Closes it. Both must last until the next call.
    void adopt(const Screen& screen, MenuItems::ValuesOf values_of);

    bool is_open() const { return menu_.has_value(); }
    void open(const Opening& opening);
    void close();
    /// Any move, even none, puts off the time at which it closes.
    void make(Move move);

    /// Makes the layers match. Throws client::Error.
    void show();
    void check_layers() { layers_.check(); }

private:
    void run(const Menu::Choice& choice);

    Errands& errands_;
    Callback on_change_;
    MenuLayers layers_;
    std::shared_ptr<MenuItems> items_; ///< A command may outlast them.
    std::optional<Menu> menu_;
    std::chrono::milliseconds patience_{};
    Timer timeout_;
    Instant last_step_; ///< Of a number.
};

} // namespace ssd1327::screen
