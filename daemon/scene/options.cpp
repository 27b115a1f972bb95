// SPDX-License-Identifier: MIT
#include "scene/options.h"

#include <algorithm>

#include "base/call_error.h"
#include "common/text/text.h"
#include "common/values/duration.h"
#include "scene/input.h"

namespace ssd1327d {

OptionReader::OptionReader(const OptionList& options) {
    for (const auto& [name, value] : options) {
        check_text("an option's name", name);
        check_text("an option's value", value, limits::list_bytes); // text() has the real limit.
        std::string key = ssd1327::lowercase(ssd1327::trim(name));
        if (std::ranges::any_of(given_, [&](const auto& other) { return other.first == key; })) {
            throw CallError(CallError::Kind::invalid_args, "option {} is given twice; give it once",
                            cited(key));
        }
        given_.emplace_back(std::move(key), value);
    }
}

std::optional<std::string_view> OptionReader::text(const Option& option, std::size_t limit) {
    if (std::ranges::find(known_, option.name) == known_.end()) {
        known_.push_back(option.name);
    }
    for (const auto& [key, value] : given_) {
        if (key == option.name) {
            check_text(key, value, limit);
            return value;
        }
    }
    return std::nullopt;
}

std::optional<int> OptionReader::integer(const Option& option, int low, int high) {
    const auto value = text(option);
    if (!value) {
        return std::nullopt;
    }
    const auto whole = parse_integer(*value);
    if (!whole || *whole < low || *whole > high) {
        refuse(option, fmt::format("a whole number from {} to {}", low, high));
    }
    return whole;
}

std::optional<double> OptionReader::number(const Option& option) {
    const auto value = text(option);
    if (!value) {
        return std::nullopt;
    }
    const auto parsed = parse_number(*value);
    if (!parsed) {
        refuse(option, "a number, such as 42 or -0.5");
    }
    return parsed;
}

std::optional<std::chrono::milliseconds> OptionReader::duration(const Option& option) {
    const auto value = text(option);
    if (!value) {
        return std::nullopt;
    }
    const auto time = ssd1327::read_duration(*value);
    if (!time) {
        refuse(option,
               fmt::format("milliseconds, or {}, up to 24 days", ssd1327::duration_examples));
    }
    return time->count() > 0 ? time : std::nullopt;
}

std::optional<bool> OptionReader::flag(const Option& option) {
    const auto value = text(option);
    if (!value) {
        return std::nullopt;
    }
    const auto parsed = parse_flag(*value);
    if (!parsed) {
        refuse(option, "true or false");
    }
    return parsed;
}

std::optional<std::size_t> OptionReader::keyword(const Option& option,
                                                 std::span<const std::string_view> words) {
    const auto value = text(option);
    if (!value) {
        return std::nullopt;
    }
    const auto word = std::ranges::find(words, ssd1327::lowercase(ssd1327::trim(*value)));
    if (word == words.end()) {
        refuse(option, "one of " + ssd1327::join(words));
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

void OptionReader::refuse(const Option& option, std::string_view right) {
    throw CallError(CallError::Kind::invalid_args, "option {} is {}, but must be {}", option.name,
                    cited(text(option).value_or("")), right);
}

} // namespace ssd1327d
