// SPDX-License-Identifier: MIT
#include "base/log.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>

#define SD_JOURNAL_SUPPRESS_LOCATION
#include <systemd/sd-journal.h>

namespace ssd1327d::log {
namespace {

// See $JOURNAL_STREAM in systemd.exec(5).
bool stderr_is_journal() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat status{};
    return stream != nullptr && fstat(STDERR_FILENO, &status) == 0 &&
           fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

} // namespace

Filter& filter() {
    static Filter current{.target = stderr_is_journal() ? Target::journal : Target::console};
    return current;
}

void write(int priority, std::string_view event, std::string_view message) {
    switch (filter().target) {
    case Target::journal:
        sd_journal_send("MESSAGE=%s", std::string(message).c_str(), "PRIORITY=%d", priority,
                        "SYSLOG_IDENTIFIER=%s", identifier, "SSD1327_EVENT=%s",
                        std::string(event).c_str(), nullptr);
        break;
    case Target::console:
        // Not fmt::print, which throws when standard error is closed or full.
        std::fputs(fmt::format("{}: {}\n", identifier, message).c_str(), stderr);
        break;
    case Target::null:
        break;
    }
}

} // namespace ssd1327d::log
