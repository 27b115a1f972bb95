// SPDX-License-Identifier: MIT
#include "app/options.h"

#include <sysexits.h>

#include <cstdlib>

#include <CLI/CLI.hpp>

#include "common/dbus/instance.h"

namespace ssd1327d {
namespace {

std::string instance_problem(const std::string& name) {
    return ssd1327::valid_instance_name(name)
               ? ""
               : std::string("it becomes part of the bus name, so ") + ssd1327::instance_name_rule;
}

} // namespace

std::variant<Options, int> parse_options(int argc, char** argv) {
    Options options;
    ssd1327::Trace trace;
    std::uint64_t trace_mebibytes = trace.max_bytes >> 20;

    CLI::App app("Drives one OLED with an SSD1327 or a related chip, and offers it on D-Bus.",
                 "ssd1327d");
    app.set_version_flag("--version", "ssd1327d " SSD1327D_VERSION);
    app.add_option(
           "--config", options.config,
           "Default: " + ssd1327::default_config_path("") + ", or NAME.toml there with --name")
        ->option_text("FILE");
    app.add_flag("--session", options.session, "Use the session bus, not the system bus");
    app.add_option("--name", options.instance, "Serve a further panel as io.ssd1327.Display1.NAME")
        ->check(instance_problem)
        ->option_text("NAME");

    const auto add_task = [&](const char* flag, Options::Task task, const char* help) {
        return app.add_flag_callback(flag, [&options, task] { options.task = task; }, help);
    };
    auto* check = add_task("--check", Options::Task::check, "Check the config and exit");
    auto* diagnose = add_task("--diagnose", Options::Task::diagnose,
                              "Check the config, the device and the lines, and exit");
    add_task("--power-off", Options::Task::power_off, "Switch off a panel left lit, and exit")
        ->excludes(check, diagnose->excludes(check));

    auto* trace_file =
        app.add_option("--trace", trace.path, "Record the wire, for 'ssd1327ctl replay'")
            ->option_text("FILE");
    app.add_option("--trace-limit", trace_mebibytes, "Size limit of the trace; default: 16")
        ->check(CLI::Range(1, 4096))
        ->needs(trace_file)
        ->option_text("MIB");
    app.add_option("--state-dir", options.state_dir,
                   "Keep the picture here over restarts; default: $RUNTIME_DIRECTORY")
        ->envname("RUNTIME_DIRECTORY")
        ->option_text("DIR");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? EXIT_SUCCESS : EX_USAGE;
    }

    if (options.config.empty()) {
        options.config = ssd1327::default_config_path(options.instance);
    }
    if (!trace.path.empty()) {
        trace.max_bytes = trace_mebibytes << 20;
        options.trace = trace;
    }
    return options;
}

} // namespace ssd1327d
