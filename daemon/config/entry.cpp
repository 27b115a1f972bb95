// SPDX-License-Identifier: MIT
#include <cmath>

#include "config/config.h"
#include "config/document.h"

namespace ssd1327d {

void Entry::refuse(std::string_view problem) const {
    const std::string where = table.empty() ? "" : fmt::format("[{}] ", table);
    throw ConfigError(fmt::format("{}: {}{}: {}", place, where, key, problem));
}

void Entry::expect(std::string_view expected) const {
    refuse(type == Type::string
               ? fmt::format("the value is \"{}\", but must be {}, without quotes", excerpt(text),
                             expected)
               : fmt::format("the value is {}, but must be {}", excerpt(text), expected));
}

int Entry::integer(int low, int high) const {
    // 10e6 is a float in TOML, and a natural way to write a clock.
    const bool whole =
        type == Type::integer || (type == Type::real && number == std::floor(number));
    if (!whole || number < low || number > high) {
        expect(fmt::format("a whole number from {} to {}", low, high));
    }
    return static_cast<int>(number);
}

bool Entry::boolean() const {
    if (type != Type::boolean) {
        expect("true or false");
    }
    return number != 0;
}

std::string Entry::string() const {
    if (type != Type::string) {
        expect(table == "lines" ? R"(a line in quotes, such as "GPIO25" or "pinctrl-rp1:25")"
                                : "text in quotes");
    }
    if (text.find('\0') != std::string::npos) {
        refuse("the value holds a NUL character; remove it");
    }
    return std::string(ssd1327::trim(text));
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
    const bool numeric = type == Type::integer || type == Type::real;
    const bool allowed = number == 0 || (number >= shortest && number <= year);
    if (!numeric || !allowed) {
        expect(fmt::format("0 (off), or a number of seconds from {} to {}", shortest, year));
    }
    return std::chrono::milliseconds(std::llround(number * 1000));
}

ssd1327::GrayTable Entry::gray_table() const {
    ssd1327::GrayTable widths{};
    if (type != Type::array || items.size() != widths.size()) {
        expect("a list of 15 pulse widths, for levels 1 to 15");
    }
    std::ranges::transform(items, widths.begin(),
                           [](const Entry& item) { return item.integer(0, 255); });
    return widths;
}

} // namespace ssd1327d
