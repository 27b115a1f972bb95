// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "base/report.h"
#include "common/hardware/config_names.h"
#include "common/program/process.h"
#include "hardware/config_edit.h"
#include "hardware/config_file.h"
#include "hardware/instance.h"
#include "hardware/interview.h"
#include "hardware/pinout.h"
#include "hardware/verbs.h"

namespace ssd1327::ctl {
namespace {

void write_config(const std::string& path, const std::string& text, bool force) {
    if (std::filesystem::exists(path) && same_settings(read_config(path), text)) {
        print(fmt::format("{} is already up to date.\n", path));
        return;
    }
    if (std::filesystem::exists(path) && !force &&
        !confirmed(path + " exists. Replace it, keeping a copy?")) {
        throw Failure(Status::failure,
                      path + " exists and was left as it is; --force replaces it and keeps a copy");
    }
    const std::string copy = save_config(path, text);
    print(copy.empty() ? fmt::format("Wrote {}.\n", path)
                       : fmt::format("Wrote {}; the old one is {}.\n", path, copy));
}

void start_service(const Instance& instance) {
    for (const char* action : {"enable", "restart"}) {
        const Outcome outcome = capture_process({"systemctl", action, instance.unit()});
        if (!outcome.succeeded) {
            throw Failure(Status::failure,
                          fmt::format("'systemctl {} {}' failed: {}", action, instance.unit(),
                                      ssd1327::join(outcome.lines)));
        }
    }
    print(fmt::format("{}.service is running, and starts at boot.\n", instance.unit()));
    for (const auto& [severity, message] : instance.diagnose()) {
        if (severity != ssd1327::Finding::Severity::ok) {
            print(fmt::format("{}: {}\n", label_of(severity), message));
        }
    }
}

void run_setup(Context& context, const Arguments& args) {
    const Instance instance(context.address(), args);
    const int rotation =
        std::stoi(std::string(args.choice("--rotation", {"0", "90", "180", "270"})));
    const bool only_print = args.flag("--print");
    if (!only_print) {
        check_writable(instance.config()); // Fail before asking any questions.
    }
    const auto [profile, wiring] = choose_installation(args);
    const std::string text = config_text(profile, wiring, rotation);
    if (only_print) {
        print(text);
        return;
    }

    write_config(instance.config(), text, args.flag("--force"));
    if (wiring.bus != ssd1327::Bus::sim) {
        print(fmt::format("\nWith the power off, set the module to {} and wire it so:\n\n{}\n",
                          to_string(wiring.bus), pinout(wiring)));
    }

    std::string start;
    if (!instance.service()) {
        start = fmt::format("  {} &\n", instance.daemon_command());
    } else if (args.flag("--no-start")) {
        start = fmt::format("  sudo systemctl enable {0}\n  sudo systemctl restart {0}\n",
                            instance.unit());
    } else {
        start_service(instance);
    }
    print(
        fmt::format("Next:\n{}  {}\nIf the picture is wrong in any way, or to be sure:\n  {}\nIf "
                    "the panel stays dark:\n  {}\n",
                    start, instance.ctl_command("test-card"), instance.config_command("verify"),
                    instance.config_command("doctor")));
}

} // namespace

Verb setup_verb() {
    static const std::string buses = names_of(ssd1327::bus_names, " or ");
    const Parameters first = {{"--profile NAME", "The module; 'ssd1327ctl profiles' lists them"},
                              {"--bus BUS", buses},
                              {"--device PATH", "/dev/spidev0.0 or /dev/i2c-1"},
                              {"--address HEX", "On I2C; the module's usual one"},
                              {"--speed-hz N", "The clock; the module's limit"},
                              {"--rotation DEGREES", "0, 90, 180 or 270, clockwise"}};
    const Parameters rest = {{"--data LINES", "On a parallel bus, D0 to D7 with commas between"},
                             {"--config FILE", "Write this file, and leave the service alone"},
                             {"--force", "Replace a config that exists, keeping a copy"},
                             {"--no-start", "Do not enable or start the service"},
                             {"--print", "Only print the config"}};
    return {"setup",
            "Write the config, print the wiring and start the service",
            first + line_flags() + rest,
            run_setup,
            Verb::Effect::none,
            "Without --profile and --bus it asks. A LINE is a name such as GPIO25,\n"
            "CHIP-LABEL:OFFSET, or none."};
}

} // namespace ssd1327::ctl
