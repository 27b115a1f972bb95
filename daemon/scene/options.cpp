// SPDX-License-Identifier: MIT
#include "scene/options.h"

#include <algorithm>

#include "base/call_error.h"
#include "common/text.h"
#include "scene/input.h"

namespace ssd1327d {

OptionReader::OptionReader(const OptionList& options) {
    for (const auto& [name, value] : options) {
        check_text("an option's name", name);
        check_text("an option's value", value);
        std::string key = ssd1327::lowercase(ssd1327::trim(name));
        if (std::ranges::any_of(given_, [&](const auto& other) { return other.first == key; })) {
            throw CallError(CallError::Kind::invalid_args, "option {} is given twice; give it once",
                            cited(key));
        }
        given_.emplace_back(std::move(key), value);
    }
}

std::optional<std::string_view> OptionReader::text(std::string_view name, std::size_t limit) {
    if (std::ranges::find(known_, name) == known_.end()) {
        known_.push_back(name);
    }
    for (const auto& [key, value] : given_) {
        if (key == name) {
            check_text(name, value, limit);
            return value;
        }
    }
    return std::nullopt;
}

std::optional<int> OptionReader::integer(std::string_view name, int low, int high) {
    const auto value = text(name);
    if (!value) {
        return std::nullopt;
    }
    const auto whole = parse_integer(*value);
    if (!whole || *whole < low || *whole > high) {
        refuse(name, fmt::format("a whole number from {} to {}", low, high));
    }
    return whole;
}

std::optional<double> OptionReader::number(std::string_view name) {
    const auto value = text(name);
    if (!value) {
        return std::nullopt;
    }
    const auto parsed = parse_number(*value);
    if (!parsed) {
        refuse(name, "a number, such as 42 or -0.5");
    }
    return parsed;
}

std::optional<bool> OptionReader::flag(std::string_view name) {
    const auto value = text(name);
    if (!value) {
        return std::nullopt;
    }
    const auto parsed = parse_flag(*value);
    if (!parsed) {
        refuse(name, "true or false");
    }
    return parsed;
}

std::optional<std::size_t> OptionReader::keyword(std::string_view name,
                                                 std::span<const std::string_view> words) {
    const auto value = text(name);
    if (!value) {
        return std::nullopt;
    }
    const auto word = std::ranges::find(words, ssd1327::lowercase(ssd1327::trim(*value)));
    if (word == words.end()) {
        refuse(name, "one of " + ssd1327::join(words));
    }
    return static_cast<std::size_t>(word - words.begin());
}

void OptionReader::finish() const {
    for (const auto& [key, value] : given_) {
        if (std::ranges::find(known_, key) == known_.end()) {
            throw CallError(CallError::Kind::invalid_args,
                            "unknown option {}; the options here are {}", cited(key),
                            ssd1327::join(known_));
        }
    }
}

void OptionReader::refuse(std::string_view name, std::string_view right) {
    throw CallError(CallError::Kind::invalid_args, "option {} is {}, but must be {}", name,
                    cited(text(name).value_or("")), right);
}

} // namespace ssd1327d
