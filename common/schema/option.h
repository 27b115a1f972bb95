// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

namespace ssd1327 {

/// An option in the a{ss} of a D-Bus call. The daemon declares each one where it reads it, as
///
///     constexpr Option speed_option{Option::widget, "speed", "N", "What it does; the default"};
///
/// The build copies those lines into option_table.h, from which ssd1327ctl makes flags and help.
struct Option {
    enum Use { no_flag = 0, text = 1, shape = 2, layer = 4, widget = 8 };

    int use; ///< Which verbs have a flag for it.
    std::string_view name;
    std::string_view value; ///< For the help: "PIXELS", or "[=FLAG]" if it may be left out.
    std::string_view help;
};

} // namespace ssd1327
