// SPDX-License-Identifier: MIT
// Scene1 and Layer1.
#include <unistd.h>

#include <thread>

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/report.h"
#include "common/program/input.h"
#include "common/text/text.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

const Parameter layer_name = {"NAME", "The layer: letters, digits, _, - and ."};

void refuse_in_batch(const Context& context, const std::string& what) {
    if (context.in_batch()) {
        throw Failure(Status::usage, what + " cannot stand in a batch");
    }
}

void run_layer(Context& context, const Arguments& args) {
    context.create_layer(args.text("NAME"), args.area(), args.forwarded());
}

void run_widget(Context& context, const Arguments& args) {
    client::Options options = args.forwarded();
    options["kind"] = args.text("KIND");
    if (args.has("VALUE")) {
        options["value"] = text_operand(context, args, "VALUE", '\n');
    }
    context.create_layer(args.text("NAME"), args.area(), options);
}

/// An empty line is a missing reading, but must not empty a list or a QR code.
bool takes_empty_lines(Context& context, const std::string& name) {
    for (const client::Properties& layer : context.display().layer_properties()) {
        if (layer.at("Name") == client::Value(name)) {
            const auto kind = std::get<std::string>(layer.at("Kind"));
            return kind != "list" && kind != "qr" && kind != "clock";
        }
    }
    return true;
}

void follow(Context& context, const std::string& name) {
    using Kind = client::Error::Kind;
    Input input("-", true);
    const bool empty_lines = takes_empty_lines(context, name);
    bool warned = false;
    while (const auto line = input.read_text_line(65536)) {
        try {
            if (empty_lines || !ssd1327::trim(*line).empty()) {
                context.outlast_restart([&] { context.scene().layer(name).set_value(*line); });
                context.outlast_restart([&] { context.pass_on_warnings(); });
            }
        } catch (const client::Error& error) {
            if (error.kind() != Kind::invalid_argument && error.kind() != Kind::limit_exceeded) {
                throw;
            }
            if (!std::exchange(warned, true)) {
                context.warn(std::string("skipping lines that are refused, such as this one: ") +
                             error.what());
            }
        }
    }
}

void run_set(Context& context, const Arguments& args) {
    client::Layer widget = context.scene().layer(args.text("NAME"));
    if (!args.flag("--follow")) {
        widget.set_value(text_operand(context, args, "VALUE", '\n'));
        return;
    }
    refuse_in_batch(context, "--follow");
    if (args.has("VALUE")) {
        throw Failure(Status::usage, "--follow reads standard input, and takes no VALUE");
    }
    follow(context, args.text("NAME"));
}

void run_step(Context& context, const Arguments& args) {
    context.scene().layer(args.text("NAME")).step(args.integer("BY", 1));
}

void run_selected(Context& context, const Arguments& args) {
    print_values({{"selected", context.display().selected(args.text("NAME"))}},
                 args.flag("--json"));
}

void run_adjust(Context& context, const Arguments& args) {
    using Setter = void (client::Layer::*)(int);
    const std::pair<const char*, Setter> setters[] = {{"--x", &client::Layer::set_x},
                                                      {"--y", &client::Layer::set_y},
                                                      {"--z", &client::Layer::set_z},
                                                      {"--opacity", &client::Layer::set_opacity}};
    if (std::ranges::none_of(setters, [&](const auto& s) { return args.has(s.first); })) {
        throw Failure(Status::usage, "nothing to change: give --x, --y, --z or --opacity");
    }
    context.together([&](client::Scene& scene) {
        client::Layer layer = scene.layer(args.text("NAME"));
        for (const auto& [option, set] : setters) {
            if (args.has(option)) {
                (layer.*set)(args.integer(option));
            }
        }
    });
}

template <bool Visible>
void run_visible(Context& context, const Arguments& args) {
    context.together([&](client::Scene& scene) {
        for (const std::string& name : args.words("NAME")) {
            scene.layer(name).set_visible(Visible);
        }
    });
}

void remove_all(Context& context) {
    context.scene().remove_all_layers();
    if (context.in_batch() || geteuid() == 0) {
        return;
    }
    Words left;
    for (const client::Properties& layer : context.display().layer_properties()) {
        if (layer.at("Owner") != client::Value(static_cast<int>(geteuid()))) {
            left.push_back(std::get<std::string>(layer.at("Name")));
        }
    }
    if (!left.empty()) {
        throw Failure(Status::access_denied,
                      "your layers are removed, but only their owners or root may remove " +
                          ssd1327::join(left));
    }
}

void run_remove(Context& context, const Arguments& args) {
    const Words names = args.words("NAME");
    if (names.empty() != args.flag("--all")) {
        throw Failure(Status::usage, "give either the names of layers or --all");
    }
    if (names.empty()) {
        remove_all(context);
        return;
    }
    context.together([&](client::Scene& scene) {
        for (const std::string& name : names) {
            scene.remove_layer(name);
        }
    });
}

void run_layers(Context& context, const Arguments& args) {
    std::vector<client::Properties> layers = context.display().layer_properties();
    std::ranges::sort(layers, {}, [](const client::Properties& layer) {
        return std::tie(std::get<int>(layer.at("Z")), std::get<std::string>(layer.at("Name")));
    });
    std::vector<Record> records;
    for (const client::Properties& layer : layers) {
        Record& record = records.emplace_back();
        for (const char* key : {"Name", "Kind", "X", "Y", "Width", "Height", "Z", "Opacity",
                                "Visible", "Page", "Owner", "Value"}) {
            record.emplace_back(key, layer.at(key));
        }
    }
    print_table(records, args.flag("--json"));
}

/// A screen that was started just before may need a moment to make its pages.
void show_page(Context& context, const std::string& page) {
    using namespace std::chrono_literals;
    for (const auto end = std::chrono::steady_clock::now() + 1s;;) {
        try {
            context.scene().show_page(page);
            return;
        } catch (const client::Error& error) {
            if (error.kind() != client::Error::Kind::not_found ||
                std::chrono::steady_clock::now() >= end) {
                throw;
            }
        }
        std::this_thread::sleep_for(50ms);
    }
}

void run_page(Context& context, const Arguments& args) {
    if (args.has("PAGE")) {
        show_page(context, args.text("PAGE"));
        return;
    }
    refuse_in_batch(context, "page without a PAGE");
    print_values({{"page", context.display().scene_properties().at("Page")}}, args.flag("--json"));
}

void run_pages(Context& context, const Arguments& args) {
    print_values({{"pages", context.display().scene_properties().at("Pages")}},
                 args.flag("--json"));
}

void run_cycle(Context& context, const Arguments& args) {
    warn_of_bare_time(context, "TIME", args.text("TIME"));
    context.scene().cycle_pages(args.duration("TIME", {}));
}

void run_notify(Context& context, const Arguments& args) {
    if (args.has("TIME") && args.text("TIME").find_first_of("0123456789") == std::string::npos) {
        throw Failure(
            Status::usage,
            "TIME is \"" + args.text("TIME") +
                "\"; it must be a time such as 5s. Put a text of several words in quotes");
    }
    const auto time = args.duration("TIME", std::chrono::seconds(3));
    const std::string text = text_operand(context, args, "TEXT");
    warn_of_bare_time(context, "TIME", args.text("TIME"));
    context.scene().notify(text, time);
}

} // namespace

Verbs layer_verbs() {
    constexpr auto scene = Verb::Effect::scene;
    const Parameters layer_options = daemon_options(schema::use::layer);
    const Parameters names = {{"NAME...", "The layers"}};
    const Parameters widget = {widget_kind_operand(), layer_name};
    const Parameters value = {{"[VALUE...]", "As for set; - is standard input"}};
    const Parameters set = {
        layer_name,
        {"[VALUE...]", "Several are lines; standard input if there is none"},
        {"--follow", "Take each line of standard input as a new value"},
    };
    const Parameters adjust = {layer_name,
                               {"--x N", "The left edge"},
                               {"--y N", "The top edge"},
                               {"--z N", "Higher layers cover lower ones"},
                               {"--opacity PERCENT", "From 0 to 100"}};
    const Parameters remove = {{"[NAME...]", "The layers"},
                               {"--all", "Remove every layer that you may change"}};
    const Parameters page = {{"[PAGE]", "The page to show; '' for none"}, json_flag};
    const Parameters notify = {{"[TEXT]", "Plain text; standard input if there is none"},
                               {"[TIME]", "How long it shows; 3s. 0 takes all messages down"}};
    return {
        {"layer", "Create a layer to draw on with --layer",
         Parameters{layer_name} + area_operands() + layer_options, run_layer, scene,
         "Its owner may create it again, so a script can be rerun."},
        {"widget", "Create a layer that draws itself from a value",
         widget + area_operands() + value + daemon_options(schema::use::widgets) + layer_options,
         run_widget, scene, "Example: ssd1327ctl widget bar cpu 4 40 120 22 42 --label CPU"},
        {"set", "Give a widget its value", set, run_set, scene,
         "A bar, gauge or graph takes numbers as scripts print them: 42%, 42,5, 1.2G,\n"
         "temp=48.3'C, or N/A for a missing reading. Bars take a row of them.\n"
         "A list takes its items, with > before the selected one, or a number from 0 to\n"
         "select one. A clock takes a format."},
        {"step", "Move a list's selection",
         Parameters{layer_name, {"[BY]", "How many items down, or up if negative; 1"}}, run_step,
         scene},
        {"selected", "Print the index of a list's selected item, or -1",
         Parameters{layer_name, json_flag}, run_selected},
        {"adjust", "Move a layer, or change its order or opacity", adjust, run_adjust, scene},
        {"show", "Make layers visible", names, run_visible<true>, scene},
        {"hide", "Hide layers", names, run_visible<false>, scene},
        {"remove", "Remove layers", remove, run_remove, scene},
        {"layers", "List the layers", Parameters{json_flag}, run_layers},
        {"page", "Show a page, or print the one that shows", page, run_page, scene},
        {"pages", "List the pages", Parameters{json_flag}, run_pages},
        {"cycle", "Let the pages take turns",
         Parameters{{"TIME", "How long each page shows, such as 10s; 0 stops"}}, run_cycle, scene},
        {"notify", "Show a message on top for a while", notify, run_notify, scene},
    };
}

} // namespace ssd1327::ctl
