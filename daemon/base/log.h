// SPDX-License-Identifier: MIT
#pragma once

#include <syslog.h>

#include <string_view>
#include <utility>

#include <fmt/core.h>

/// Logging for the loop's thread. Priorities are syslog's.
namespace ssd1327d::log {

inline constexpr const char* identifier = "ssd1327d";

enum class Target { console, journal, null };

struct Filter {
    int level = LOG_INFO;
    Target target = Target::console;
};

/// At first the target is the journal if standard error goes there anyway.
Filter& filter();

/// `event` becomes the journal field SSD1327_EVENT, so that entries can be matched without parsing.
void write(int priority, std::string_view event, std::string_view message);

template <typename... Args>
void print(int priority, std::string_view event, fmt::format_string<Args...> format,
           Args&&... args) {
    if (priority <= filter().level) {
        write(priority, event, fmt::format(format, std::forward<Args>(args)...));
    }
}

} // namespace ssd1327d::log
