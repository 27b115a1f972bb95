// SPDX-License-Identifier: MIT
#include "cli/program.h"
#include "hardware/verbs.h"
#include "verbs/verbs.h"

int main(int argc, char** argv) {
    using namespace ssd1327::ctl;
    const std::vector<VerbGroup> table = {
        {"Drawing", drawing_verbs()},
        {"Screens and menus", Verbs{preview_verb()} + screen_verbs()},
        {"Pictures and pipes", {image_verb(), stream_verb(), console_verb(), batch_verb()}},
        {"Layers, widgets and pages", layer_verbs() + Verbs{icons_verb()}},
        {"Looking", status_verbs() + Verbs{screenshot_verb(), watch_verb(), record_verb()}},
        {"Panel", panel_verbs()},
        {"Hardware", hardware_verbs()},
    };
    return static_cast<int>(run_program(table, Words(argv + 1, argv + argc)));
}
