// SPDX-License-Identifier: MIT
#include "common/picture/png_file.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

void run_screenshot(Context& context, const Arguments& args) {
    const int scale = args.integer("--scale", 1, {1, 16});
    write_png(args.text("FILE", "-"), take_screenshot(context.display()).enlarged(scale));
}

} // namespace

Verb screenshot_verb() {
    return {"screenshot",
            "Save the picture as a PNG",
            {{"[FILE]", "Standard output if there is none"},
             {"--scale N", "Scale the picture by this factor, up to 16"}},
            run_screenshot};
}

} // namespace ssd1327::ctl
