// SPDX-License-Identifier: MIT
#include "values/times.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <ctime>

#include "common/text/text.h"

namespace ssd1327::screen {
namespace {

struct Unit {
    long long seconds;
    char letter;
};

constexpr auto units = std::to_array<Unit>({{86400, 'd'}, {3600, 'h'}, {60, 'm'}, {1, 's'}});

long long whole_seconds(double time) {
    return static_cast<long long>(std::min(std::abs(time), 1e15));
}

const Unit* largest_in(long long seconds) {
    return std::find_if(units.begin(), units.end() - 1,
                        [&](const Unit& unit) { return seconds >= unit.seconds; });
}

} // namespace

std::string duration_in_words(double time) {
    const long long seconds = whole_seconds(std::round(time));
    const Unit* unit = largest_in(seconds);
    std::string words = fmt::format("{}{}{}", time < 0 && seconds > 0 ? "-" : "",
                                    seconds / unit->seconds, unit->letter);
    if (const Unit* next = unit + 1; next != units.end()) {
        words += fmt::format(" {}{}", seconds % unit->seconds / next->seconds, next->letter);
    }
    return words;
}

Age age_in_words(double age) {
    const long long seconds = whole_seconds(age);
    const Unit* unit = largest_in(seconds);
    const std::string amount = fmt::format("{}{}", seconds / unit->seconds, unit->letter);
    const auto length = static_cast<double>(unit->seconds);
    const double passed = std::fmod(std::abs(age), length);
    return age <= -1 ? Age{"in " + amount, passed} : Age{amount + " ago", length - passed};
}

std::optional<double> read_iso_time(std::string_view text) {
    const std::string whole(trim(text));
    std::tm parts{.tm_isdst = -1};
    const char* rest = whole.c_str();
    const auto read = [&](const char* format) {
        std::tm more = parts;
        const char* after = strptime(rest, format, &more);
        if (after != nullptr) {
            parts = more;
            rest = after;
        }
        return after != nullptr;
    };
    if (!read("%Y-%m-%d") && !read("%4Y%2m%2d")) {
        return std::nullopt;
    }
    const bool has_time = read("T%H:%M") || read(" %H:%M") || read("T%2H%2M");
    if (has_time && (read(":%S") || read("%2S")) && (*rest == '.' || *rest == ',')) {
        rest += 1 + std::strspn(rest + 1, "0123456789");
    }
    const bool has_zone = has_time && (read(" %z") || read(" UTC") || read(" GMT"));
    if (*rest != '\0') {
        return std::nullopt;
    }
    const long offset = parts.tm_gmtoff;
    return static_cast<double>(has_zone ? timegm(&parts) - offset : std::mktime(&parts));
}

} // namespace ssd1327::screen
