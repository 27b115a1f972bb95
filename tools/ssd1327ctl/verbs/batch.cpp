// SPDX-License-Identifier: MIT
#include "base/input.h"
#include "cli/script.h"
#include "verbs/verbs.h"

namespace ssd1327ctl {
namespace {

void run_batch(Context& context, const Arguments& args) {
    Input input(args.text("FILE", "-"), true);
    run_script(context, batch_verbs(), read_text(input));
}

} // namespace

Verbs batch_verbs() {
    Verbs verbs = drawing_verbs() + Verbs{image_verb()} + layer_verbs();
    std::erase_if(verbs, [](const Verb& verb) { return verb.effect != Verb::Effect::scene; });
    return verbs;
}

Verb batch_verb() {
    return {"batch",
            "Run many verbs, one a line, and show the result at once",
            {{"[FILE]", "Standard input if there is none"}},
            run_batch,
            Verb::Effect::panel,
            "It takes the verbs that draw or change layers and pages. Quotes, backslashes and\n"
            "# work as in a shell, but nothing is expanded. If a line is bad, it is named and\n"
            "nothing changes."};
}

} // namespace ssd1327ctl
