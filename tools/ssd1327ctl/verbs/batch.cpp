// SPDX-License-Identifier: MIT
#include "cli/script.h"
#include "common/program/input.h"
#include "common/text/text.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

constexpr std::size_t longest_block = std::size_t{1} << 20;

/// The lines up to the next empty one, or a little more than longest_block. Empty at the end.
std::string read_block(Input& input) {
    std::string block;
    while (const auto line = input.read_text_line(longest_block)) {
        if (!ssd1327::trim(*line).empty()) {
            block += block.size() <= longest_block ? *line + '\n' : "";
        } else if (!block.empty()) {
            break;
        }
    }
    return block;
}

void follow_blocks(Context& context, Input& input, bool sync) {
    const Verbs verbs = batch_verbs();
    context.display().size(); // Fails at once if there is no daemon to begin with.
    for (std::string block; !(block = read_block(input)).empty();) {
        try {
            if (block.size() > longest_block) {
                throw Failure(Status::failure,
                              "it is over 1 MiB; end each block with an empty line");
            }
            context.outlast_restart([&] { run_script(context, verbs, block); });
        } catch (const std::exception& error) {
            if (status_of(error) == Status::no_daemon ||
                status_of(error) == Status::access_denied) {
                throw;
            }
            context.warn(std::string("a block was skipped: ") + error.what());
            continue;
        }
        context.outlast_restart([&] { sync ? context.keep_pace() : context.pass_on_warnings(); });
    }
}

void run_batch(Context& context, const Arguments& args) {
    Input input(args.text("FILE", "-"), true);
    if (args.flag("--follow")) {
        follow_blocks(context, input, args.flag("--sync"));
    } else {
        run_script(context, batch_verbs(), read_text(input));
    }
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
            {{"[FILE]", "Standard input if there is none"},
             {"--follow", "Show each block of lines when an empty line ends it"}},
            run_batch,
            Verb::Effect::panel,
            "It takes the verbs that draw or change layers and pages. Quotes, backslashes and\n"
            "# work as in a shell, but nothing is expanded. If a line is bad, it is named and\n"
            "nothing changes."};
}

} // namespace ssd1327::ctl
