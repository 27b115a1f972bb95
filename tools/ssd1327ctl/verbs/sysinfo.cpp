// SPDX-License-Identifier: MIT
#include <unistd.h>

#include "screen/runner.h"
#include "sources/machine.h"
#include "verbs/verbs.h"

namespace ssd1327ctl {
namespace {

Screen sysinfo_screen(const Arguments& args) {
    using namespace std::chrono_literals;
    const std::chrono::milliseconds every = args.duration("--interval", 2s, 1s);
    if (every < 50ms || every > 1h) {
        throw Failure(Status::usage, "--interval must be from 0.05 to 3600 seconds");
    }
    Page page{.name = args.text("--page", "sysinfo")};
    const auto add = [&](std::string name, std::string kind, client::Options options,
                         const std::string& source, std::string choice = {}) -> ScreenRow& {
        ScreenRow row{
            .name = std::move(name), .kind = std::move(kind), .options = std::move(options)};
        row.place = "sysinfo";
        row.source = {.words = {source}, .every = every, .choice = std::move(choice)};
        row.add_builtin_defaults();
        return page.rows.emplace_back(std::move(row));
    };

    add("host", "text", {{"font", "DejaVu Sans Bold"}}, "hostname");
    page.rows.push_back({.name = "clock", .kind = "clock", .beside = true});
    add("address", "text", {{"level", "9"}}, "address", args.text("--interface")).missing =
        "no network";
    add("cpu", "graph", {{"label", "CPU"}}, "cpu");
    add("memory", "bar", {{"label", "RAM"}}, "memory");
    const Words disks = args.has("--disk") ? args.words("--disk") : Words{"/"};
    for (std::size_t i = 0; i < disks.size(); ++i) {
        if (access(disks[i].c_str(), F_OK) != 0) {
            throw system_failure("--disk " + disks[i]);
        }
        const std::string number = i > 0 ? std::to_string(i + 1) : "";
        add("disk" + number, "bar", {{"label", "Disk" + number}}, "disk", disks[i]);
    }
    if (args.has("--sensor")) {
        Machine().celsius(args.text("--sensor")); // Refuses a wrong name, and lists the right ones.
    }
    add("temperature", "bar",
        {{"label", "Temp"}, {"unit", args.flag("--fahrenheit") ? "°F" : "°C"}}, "temperature",
        args.text("--sensor"))
        .optional = true;
    return {.name = "sysinfo", .z = args.text("--z", "0"), .pages = {std::move(page)}};
}

void run_sysinfo(Context& context, const Arguments& args) {
    if (args.flag("--once")) {
        draw_screen_once(context, sysinfo_screen(args));
    } else {
        run_screen(context, sysinfo_screen(args));
    }
}

} // namespace

Verb sysinfo_verb() {
    return {"sysinfo",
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
            "the daemon. For other rows, copy the screen server.toml and use 'run'."};
}

} // namespace ssd1327ctl
