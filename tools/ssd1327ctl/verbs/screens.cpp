// SPDX-License-Identifier: MIT
// The verbs that ssd1327-screen carries out. They read their arguments, and then become it.
#include "common/text/text.h"
#include "verbs/hand_over.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

using Task = ScreenRequest::Task;

void run_file(Context& context, const Arguments& args) {
    hand_over(context, {.task = Task::run,
                        .once = args.flag("--once"),
                        .file = args.text("FILE"),
                        .check = args.flag("--check")});
}

void run_sysinfo(Context& context, const Arguments& args) {
    using namespace std::chrono_literals;
    const std::chrono::milliseconds every = args.duration("--interval", 2s, 1s);
    if (every < 50ms || every > 1h) {
        throw Failure(Status::usage, "--interval must be from 0.05 to 3600 seconds");
    }
    hand_over(context, {.task = Task::sysinfo,
                        .once = args.flag("--once"),
                        .every_ms = static_cast<int>(every.count()),
                        .disks = args.words("--disk"),
                        .interface = args.text("--interface"),
                        .sensor = args.text("--sensor"),
                        .fahrenheit = args.flag("--fahrenheit"),
                        .page = args.text("--page", "sysinfo"),
                        .z = args.integer("--z")});
}

Words menu_items(const Context& context, const Arguments& args) {
    Words items = args.words("ITEM");
    if (items.empty()) {
        const std::string text = text_operand(context, args, "ITEM");
        for (const std::string_view line : lines_of(text)) {
            if (!line.empty()) {
                items.emplace_back(line);
            }
        }
    }
    if (items.empty()) {
        throw Failure(Status::usage, "there are no items; give them as arguments, or one a line");
    }
    return items;
}

void run_choose(Context& context, const Arguments& args) {
    const Words items = menu_items(context, args);
    const auto timeout = args.duration("--timeout", {}, std::chrono::seconds(1));
    const auto selected = std::ranges::find(items, args.text("--default", items.front()));
    if (selected == items.end()) {
        throw Failure(Status::usage, "--default must be one of the items");
    }
    hand_over(context, {.task = Task::choose,
                        .items = items,
                        .label = args.text("--label"),
                        .selected = static_cast<int>(selected - items.begin()),
                        .timeout_ms = static_cast<int>(timeout.count())});
}

} // namespace

Verbs screen_verbs() {
    return {
        {"run",
         "Show the screen that a file describes, and keep it up to date",
         {{"FILE", "A screen file; see docs/screens.md"},
          {"--check", "Only look for mistakes; it needs no daemon"},
          {"--once", "Draw the screen once, leave it there and end"}},
         run_file,
         Verb::Effect::none,
         "It runs until it is stopped, and its layers go with it. It survives restarts of\n"
         "the daemon. SIGHUP reloads the file. ssd1327-screen@NAME.service runs\n"
         "/etc/ssd1327d/screens/NAME.toml from boot on."},
        {"sysinfo",
         "Show host name, address, CPU, memory, disk and temperature",
         {{"--interval SECONDS", "Between updates; 2"},
          {"--disk PATH", "The file system that holds this path; /. Repeat it for more"},
          {"--interface NAME", "Whose address to show; that of the default route"},
          {"--sensor NAME", "A thermal zone, or a hwmon device or label; the hottest"},
          {"--fahrenheit", "Show the temperature in °F"},
          {"--page PAGE", "The page of its layers; sysinfo. '' shows them always"},
          {"--z N", "Its layers' order among others; 0"},
          {"--once", "Draw the page once, leave it there and end"}},
         run_sysinfo,
         Verb::Effect::none,
         "It runs until it is stopped, and its page goes with it. It survives restarts of\n"
         "the daemon. For other rows, copy the screen server.toml and use 'run'."},
        {"choose",
         "Show a menu, and print the item that the keys choose",
         {{"[ITEM...]", "Or one a line on standard input"},
          {"--label TEXT", "A title"},
          {"--default ITEM", "Selected at the start; the first"},
          {"--timeout SECONDS", "Give up after this long without a key; never"}},
         run_choose,
         Verb::Effect::none,
         "The arrows or an encoder move, Enter chooses and Esc cancels, on an input device\n"
         "or in the terminal. The exit status is 1 after a cancel or a time-out."},
    };
}

} // namespace ssd1327::ctl
