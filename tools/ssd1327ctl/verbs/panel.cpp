// SPDX-License-Identifier: MIT
// Panel1's settings and commands. A setting's verb prints it if no value is given.
#include <thread>

#include "base/report.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

void print_property(Context& context, const Arguments& args, const std::string& name) {
    print_values({{name, context.display().panel_properties().at(name)}}, args.flag("--json"));
}

void run_contrast(Context& context, const Arguments& args) {
    if (args.has("VALUE")) {
        context.panel().set_contrast(args.integer("VALUE"));
    } else {
        print_property(context, args, "Contrast");
    }
}

/// FadeTo replies at once. The wait is bounded, because another client may take the contrast over.
void run_fade(Context& context, const Arguments& args) {
    using namespace std::chrono_literals;
    const int contrast = args.integer("CONTRAST");
    const auto time = args.duration("TIME", 1s);
    client::Display& display = context.panel();
    display.fade_to(contrast, time);
    if (args.flag("--no-wait")) {
        return;
    }
    std::this_thread::sleep_for(time);
    const auto arrived = [&] {
        return display.panel_properties().at("Contrast") == client::Value(contrast);
    };
    for (auto late = 0ms; late < 1s && !arrived(); late += 20ms) {
        std::this_thread::sleep_for(20ms);
    }
}

void run_power(Context& context, const Arguments& args) {
    if (args.has("STATE")) {
        context.panel().set_power(args.choice("STATE", {"on", "sleep", "off"}));
    } else {
        print_property(context, args, "Power");
    }
}

void run_rotation(Context& context, const Arguments& args) {
    if (args.has("DEGREES")) {
        context.panel().set_rotation(args.integer("DEGREES"));
    } else {
        print_property(context, args, "Rotation");
    }
}

void run_mode(Context& context, const Arguments& args) {
    if (args.has("MODE")) {
        context.panel().set_mode(args.choice("MODE", {"normal", "inverse", "all-on", "all-off"}));
    } else {
        print_property(context, args, "Mode");
    }
}

void run_gray_table(Context& context, const Arguments& args) {
    if (args.has("WIDTH")) {
        context.panel().set_gray_table(args.integers("WIDTH"));
    } else {
        print_property(context, args, "GrayTable");
    }
}

void run_gamma(Context& context, const Arguments& args) {
    context.panel().set_gamma(args.number("GAMMA", 1, 0, 100));
}

void run_frame_rate(Context& context, const Arguments& args) {
    print_property(context, args, "FrameRate");
}

void run_scroll(Context& context, const Arguments& args) {
    const std::string_view direction =
        args.choice("DIRECTION", {"left", "right", "up", "down", "stop"});
    const std::vector<int> box = args.integers("AREA");
    const int frames = args.integer("--frames", 2);
    if (!box.empty() && (box.size() != 4 || direction == "stop")) {
        throw Failure(Status::usage, "AREA is X Y WIDTH HEIGHT, and stop takes none");
    }
    if (direction == "stop") {
        context.panel().stop_scroll();
    } else if (box.empty()) {
        const client::Extent size = context.display().size();
        context.panel().start_scroll(direction, {0, 0, size.width, size.height}, frames);
    } else {
        context.panel().start_scroll(direction, {box[0], box[1], box[2], box[3]}, frames);
    }
}

void run_wake(Context& context, const Arguments&) {
    context.panel().wake();
}

void run_reset(Context& context, const Arguments&) {
    context.panel().reset();
}

void run_sync(Context& context, const Arguments&) {
    context.display().sync();
}

void run_selftest(Context& context, const Arguments& args) {
    context.display().self_test();
    print_record({{"passed", true}}, args.flag("--json"));
}

} // namespace

Verbs panel_verbs() {
    constexpr auto panel = Verb::Effect::panel;
    const auto setting = [](const char* form, const char* help) {
        return Parameters{{form, help}, json_flag};
    };
    const Parameters fade = {{"CONTRAST", "From 0 to 255"},
                             {"[TIME]", "How long it takes; 1s"},
                             {"--no-wait", "End at once, while the daemon goes on fading"}};
    const Parameters scroll = {
        {"DIRECTION", "left or right (up or down if rotated by 90 or 270), or stop"},
        {"[AREA...]", "X Y WIDTH HEIGHT; the whole screen if there is none"},
        {"--frames N", "Frames a step: 2 (the default), 3, 4, 5, 6, 32, 64 or 256"}};
    return {
        {"contrast", "Set or print the contrast", setting("[VALUE]", "From 0 to 255"), run_contrast,
         panel},
        {"fade", "Change the contrast gradually", fade, run_fade, panel},
        {"power", "Switch the panel, or print its state",
         setting("[STATE]", "on, sleep (RAM kept) or off (supplies off)"), run_power, panel},
        {"wake", "Switch the panel on, and undo the dimming of idleness", {}, run_wake, panel},
        {"rotation", "Set or print the rotation",
         setting("[DEGREES]", "0, 90, 180 or 270, clockwise"), run_rotation, panel},
        {"mode", "Set or print the display mode",
         setting("[MODE]", "normal, inverse, all-on or all-off"), run_mode, panel},
        {"gray-table", "Set or print the gray levels' pulse widths",
         setting("[WIDTH...]", "15 rising numbers, for levels 1 to 15"), run_gray_table, panel},
        {"gamma", "Set the gray table from a gamma curve",
         Parameters{{"GAMMA", "1 is linear; 2.2 suits photographs"}}, run_gamma, panel},
        {"frame-rate", "Print the panel's frames a second", Parameters{json_flag}, run_frame_rate},
        {"scroll", "Start or stop the controller's own scrolling", scroll, run_scroll, panel,
         "Only the SSD1327 has it. Drawing stops it."},
        {"reset", "Reset, initialise and repaint the panel", {}, run_reset, panel},
        {"sync", "Wait until all changes have reached the panel", {}, run_sync},
        {"selftest", "Read the controller's status and RAM back", Parameters{json_flag},
         run_selftest, Verb::Effect::none, "It needs a parallel bus with the read line wired."},
    };
}

} // namespace ssd1327::ctl
