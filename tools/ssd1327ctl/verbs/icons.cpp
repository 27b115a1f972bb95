// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "base/report.h"
#include "common/icons/names.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

void run_icons(Context&, const Arguments& args) {
    if (const auto problem = icon_font_problem()) {
        throw Failure(Status::failure, *problem);
    }
    const std::string word = args.text("WORD");
    Words names = icon_names(word);
    if (names.empty()) {
        if (const auto problem = icon_problem(word)) {
            throw Failure(Status::failure, *problem);
        }
        names = {find_icon(word)->name};
    }
    if (args.flag("--json")) {
        print_values({{"icons", names}}, true);
        return;
    }
    for (const std::string& name : names) {
        fmt::print("{}\n", name);
    }
}

} // namespace

Verb icons_verb() {
    return {"icons",
            "List the names of icons",
            {{"[WORD]", "Only those that contain this"}, json_flag},
            run_icons};
}

} // namespace ssd1327::ctl
