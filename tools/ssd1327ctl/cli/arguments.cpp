// SPDX-License-Identifier: MIT
#include "cli/arguments.h"

#include <fmt/core.h>

#include <algorithm>

#include "common/program/failure.h"
#include "common/text/text.h"
#include "common/text/utf8.h"
#include "common/values/duration.h"
#include "common/values/number.h"

namespace ssd1327::ctl {
namespace {

[[noreturn]] void refuse_value(std::string_view name, std::string_view value,
                               std::string_view wanted) {
    throw Failure(Status::usage, fmt::format("{} is \"{}\"; it must be {}", name, value, wanted));
}

int to_integer(std::string_view name, std::string_view value, Arguments::Range range) {
    const std::string lower = ssd1327::lowercase(ssd1327::trim(value));
    const bool hex = lower.starts_with("0x");
    const std::string_view digits =
        std::string_view(lower).substr(hex ? 2 : lower.starts_with('+'));
    const auto number = ssd1327::to_number<int>(digits, hex ? 16 : 10);
    if (number && *number >= range.least && *number <= range.most) {
        return *number;
    }
    const bool only_digits =
        !digits.empty() && digits.find_first_not_of("-0123456789") == digits.npos;
    const bool range_matters = only_digits || range.most != Arguments::Range{}.most;
    refuse_value(name, value,
                 range_matters
                     ? fmt::format("a whole number from {} to {}", range.least, range.most)
                     : "a whole number");
}

} // namespace

void Arguments::add(std::string_view name, std::string value, bool forwarded) {
    if (forwarded) {
        std::string key(name.substr(2));
        std::ranges::replace(key, '-', '_');
        forwarded_[key] = ssd1327::utf8::from_bytes(value);
    }
    values_[std::string(name)].push_back(std::move(value));
}

bool Arguments::flag(std::string_view name) const {
    const std::string_view value =
        choice(name, {"false", "true", "no", "yes", "off", "on", "0", "1"});
    return value == "true" || value == "yes" || value == "on" || value == "1";
}

std::string Arguments::text(std::string_view name, std::string_view fallback) const {
    const auto found = values_.find(name);
    return found != values_.end() ? found->second.back() : std::string(fallback);
}

int Arguments::integer(std::string_view name, int fallback) const {
    return integer(name, fallback, {});
}

int Arguments::integer(std::string_view name, int fallback, Range range) const {
    return has(name) ? to_integer(name, text(name), range) : fallback;
}

double Arguments::number(std::string_view name, double fallback, double least, double most) const {
    if (!has(name)) {
        return fallback;
    }
    std::string digits(ssd1327::trim(text(name)));
    std::ranges::replace(digits, ',', '.');
    const auto value = ssd1327::to_number<double>(digits);
    if (value && *value >= least && *value <= most) {
        return *value;
    }
    refuse_value(name, text(name), fmt::format("a number from {} to {}", least, most));
}

std::chrono::milliseconds Arguments::duration(std::string_view name,
                                              std::chrono::milliseconds fallback,
                                              std::chrono::milliseconds bare) const {
    const auto time = has(name) ? ssd1327::read_duration(text(name), bare) : fallback;
    if (!time) {
        refuse_value(name, text(name),
                     fmt::format("{}, up to 24 days", ssd1327::duration_examples));
    }
    return *time;
}

std::string_view Arguments::choice(std::string_view name,
                                   std::initializer_list<std::string_view> choices) const {
    const std::string value = text(name, *choices.begin());
    const auto* found = std::ranges::find(choices, ssd1327::lowercase(ssd1327::trim(value)));
    if (found == choices.end()) {
        refuse_value(name, value, "one of " + ssd1327::join(choices));
    }
    return *found;
}

Words Arguments::words(std::string_view name) const {
    const auto found = values_.find(name);
    return found != values_.end() ? found->second : Words{};
}

std::vector<int> Arguments::integers(std::string_view name) const {
    std::vector<int> numbers;
    for (const std::string& word : words(name)) {
        for (std::size_t start = 0; start < word.size();) {
            const std::size_t end = std::min(word.find_first_of(", \t\n", start), word.size());
            if (end > start) {
                numbers.push_back(to_integer(name, word.substr(start, end - start), {}));
            }
            start = end + 1;
        }
    }
    return numbers;
}

ssd1327::client::Area Arguments::area() const {
    return {integer("X"), integer("Y"), integer("WIDTH"), integer("HEIGHT")};
}

} // namespace ssd1327::ctl
