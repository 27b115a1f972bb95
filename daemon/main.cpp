// SPDX-License-Identifier: MIT
#include <malloc.h>
#include <sysexits.h>

#include <csignal>
#include <cstdlib>

#include "app/daemon.h"
#include "app/options.h"
#include "base/log.h"
#include "base/names.h"

namespace ssd1327d {
namespace {

int print_diagnosis(const Hardware& hardware) {
    using Severity = ssd1327::Finding::Severity;
    constexpr auto names = std::to_array<Named<Severity>>(
        {{"ok", Severity::ok}, {"warning", Severity::warning}, {"problem", Severity::problem}});
    int status = EXIT_SUCCESS;
    for (const ssd1327::Finding& finding : diagnose(hardware.profile, hardware.wiring)) {
        fmt::print("{}: {}\n", name_of(names, finding.severity), finding.message);
        status = finding.severity == Severity::problem ? EXIT_FAILURE : status;
    }
    return status;
}

int switch_off(const Config& config) {
    // systemd runs this after every stop, and says how it went; see systemd.exec(5).
    const char* result = std::getenv("SERVICE_RESULT");
    if (config.on_stop == OnStop::keep && result != nullptr &&
        std::string_view(result) == "success") {
        return EXIT_SUCCESS;
    }
    const Hardware& hardware = config.hardware;
    if (const auto fault = ssd1327::Panel(hardware.profile, hardware.wiring).power_off()) {
        throw std::runtime_error("The panel may still be lit: " + fault->message);
    }
    return EXIT_SUCCESS;
}

int run_task(const Options& options) {
    const Config config = load_config(options.config);
    if (options.task == Options::Task::check || options.task == Options::Task::serve) {
        for (const std::string& warning : config_warnings(config)) {
            log::write(LOG_WARNING, "odd-config",
                       fmt::format("{}: warning: {}", options.config, warning));
        }
    }
    switch (options.task) {
    case Options::Task::check:
        fmt::print("{}: good\n", options.config);
        return EXIT_SUCCESS;
    case Options::Task::diagnose:
        return print_diagnosis(config.hardware);
    case Options::Task::power_off:
        return switch_off(config);
    case Options::Task::serve:
        break;
    }
    return serve(options, config);
}

} // namespace
} // namespace ssd1327d

int main(int argc, char** argv) {
    using namespace ssd1327d;
    // The other threads allocate very little, so a malloc arena for each would waste memory.
    mallopt(M_ARENA_MAX, 1);
    // A log reader that goes away must not leave the panel lit.
    std::signal(SIGPIPE, SIG_IGN);
    // A limit on the size of files must only fail a save, as a full disk does.
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        const auto parsed = parse_options(argc, argv);
        const auto* options = std::get_if<Options>(&parsed);
        return options != nullptr ? run_task(*options) : std::get<int>(parsed);
    } catch (const ConfigError& error) {
        log::write(LOG_ERR, "bad-config", error.what());
        return EX_CONFIG;
    } catch (const std::exception& error) {
        log::write(LOG_ERR, "failed", error.what());
        return EXIT_FAILURE;
    }
}
