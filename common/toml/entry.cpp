// SPDX-License-Identifier: MIT
#include <cmath>

#include <fmt/format.h>

#include "common/toml/document.h"
#include "common/values/duration.h"

namespace ssd1327 {

void Entry::refuse(std::string_view problem) const {
    const std::string where = table.empty() ? "" : fmt::format("[{}] ", table);
    throw ConfigError(fmt::format("{}: {}{}: {}", place, where, key, problem));
}

void Entry::expect(std::string_view expected) const {
    const char* quote = type == Type::string ? "\"" : "";
    refuse(fmt::format("the value is {0}{1}{0}, but must be {2}", quote, excerpt(text), expected));
}

int Entry::integer(int low, int high) const {
    const Entry value = unquoted();
    // 10e6 is a float in TOML, and a natural way to write a clock.
    const bool whole = value.type == Type::integer ||
                       (value.type == Type::real && value.number == std::floor(value.number));
    if (!whole || value.number < low || value.number > high) {
        expect(fmt::format("a whole number from {} to {}", low, high));
    }
    return static_cast<int>(value.number);
}

bool Entry::boolean() const {
    const Entry value = unquoted();
    if (value.type != Type::boolean) {
        expect("true or false");
    }
    return value.number != 0;
}

std::string Entry::string() const {
    if (type != Type::string) {
        expect(table == "lines" ? R"(a line in quotes, such as "GPIO25" or "pinctrl-rp1:25")"
                                : "text in quotes");
    }
    if (text.find('\0') != std::string::npos) {
        refuse("the value holds a NUL character; remove it");
    }
    return std::string(trim(text));
}

std::vector<std::string> Entry::strings() const {
    if (type != Type::array) {
        refuse(R"(the value must be a list of lines, such as ["GPIO5", "GPIO6", ...])");
    }
    std::vector<std::string> values;
    values.reserve(items.size());
    for (const Entry& item : items) {
        values.push_back(item.string());
    }
    return values;
}

std::chrono::milliseconds Entry::seconds() const {
    constexpr double shortest = 0.05;
    constexpr double year = 365 * 24 * 3600;
    Entry value = unquoted();
    if (const auto time = value.type == Type::string ? read_duration(text, std::chrono::seconds(1))
                                                     : std::nullopt) {
        value.type = Type::real;
        value.number = std::chrono::duration<double>(*time).count();
    }
    const bool numeric = value.type == Type::integer || value.type == Type::real;
    const bool allowed = value.number == 0 || (value.number >= shortest && value.number <= year);
    if (!numeric || !allowed) {
        expect(fmt::format("0 (off), or a number of seconds from {} to {}", shortest, year));
    }
    return std::chrono::milliseconds(std::llround(value.number * 1000));
}

} // namespace ssd1327
