// SPDX-License-Identifier: MIT
// Uses every name that this release added to the headers of libssd1327.
#include <ssd1327/panel.h>

#include "../../0.1.0/programs/check.h"

using namespace ssd1327;

void use_new_fields() {
    // clang-format off
    const Profile by_position{
        "a", "b", "c", Controller::ssd1327, {}, 1, 2, {3, 4}, true, 5, 6, true, false, true, false,
        7, 8, 9, 10, 11, {}, 12, 13, 14, true, false, {}, true, {}, 15, true, false, true, 16, 17,
        18, 19, 20, 21, true};
    // clang-format on
    assert(by_position.reset_ms == 21 && by_position.reverse_scroll == true);
    assert(find_profile("seeed-96x96").reverse_scroll == true);
    assert((Wiring{Bus::sim, "", {}, false, {}, {}, {}, true} == Wiring{.plain_updates = true}));
}

void show_in_slices() {
    const Profile& profile = find_profile("generic-ssd1327");
    Panel panel(profile, {.plain_updates = true});
    Frame pictures[] = {Frame(profile.size), Frame(profile.size)};
    assert(!panel.show_slice(pictures, {.contrast = 7}));
    pictures[1].fill({1, 2, 120, 120}, 9);
    assert(!panel.show_slice(pictures));
    while (panel.slices_behind() > 0) {
        assert(!panel.show_slice(std::span(pictures).last(1)));
    }
    assert(panel.simulation()->glass == pictures[1] && panel.simulation()->violations.empty());
}

int main() {
    use_new_fields();
    show_in_slices();
}
