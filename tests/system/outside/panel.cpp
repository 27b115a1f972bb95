// SPDX-License-Identifier: MIT
#include <cstdio>

#include <ssd1327/panel.h>

int main() {
    const ssd1327::Profile& profile = ssd1327::find_profile("waveshare-1.5");
    ssd1327::Panel panel(profile, {.bus = ssd1327::Bus::sim});

    ssd1327::Frame picture(profile.size);
    picture.fill({11, 20, 31, 40}, ssd1327::max_level);
    if (const auto fault = panel.show(picture)) {
        std::puts(fault->message.c_str());
        return 1;
    }
    const auto simulation = panel.simulation();
    return simulation && simulation->glass == picture ? 0 : 1;
}
