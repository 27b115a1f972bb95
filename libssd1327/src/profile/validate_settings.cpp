// SPDX-License-Identifier: MIT
#include <fmt/format.h>

#include <ssd1327/panel.h>

#include "controller/gray_table.h"
#include "profile/rules.h"
#include "profile/scroll.h"

namespace ssd1327 {

void validate(const Profile& profile, const Settings& settings) {
    const int degrees = static_cast<int>(settings.rotation);
    if (degrees < 0 || degrees > 270 || degrees % 90 != 0) {
        throw Error(Error::Kind::invalid,
                    fmt::format("rotation must be 0, 90, 180 or 270, not {}", degrees), "rotation");
    }
    if (settings.mode == Mode::all_off && !spec_of(profile.controller).has_all_off) {
        throw Error(Error::Kind::not_supported,
                    fmt::format("the {} has no mode with all pixels off; put it to sleep instead",
                                to_string(profile.controller)),
                    "mode");
    }
    if (settings.contrast) {
        require_within("contrast", *settings.contrast, {0, 255});
    }
    if (settings.gray_table) {
        validate_gray_table(profile, *settings.gray_table);
    }
    if (settings.scroll) {
        validate_scroll(profile, settings.rotation, *settings.scroll);
    }
}

} // namespace ssd1327
