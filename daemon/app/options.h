// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <variant>

#include <ssd1327/panel.h>

namespace ssd1327d {

struct Options {
    enum class Task { serve, check, diagnose, power_off };

    Task task = Task::serve;
    std::string config;
    std::string instance;
    bool session = false;
    std::string state_dir;
    std::optional<ssd1327::Trace> trace;
};

/// The options, or the exit status once help, the version or a usage error has been printed.
std::variant<Options, int> parse_options(int argc, char** argv);

} // namespace ssd1327d
