// SPDX-License-Identifier: MIT
#include "common/schema/option_values.h"

#include "common/schema/input.h"
#include "common/values/duration.h"

namespace ssd1327::schema {
namespace {

OptionError wrong_value(const Option& option, std::string_view value, std::string_view right) {
    return {option, CallError(CallError::Kind::invalid_args, "option {} is {}, but must be {}",
                              option.name, cited(value), right)};
}

std::optional<int> parse_choice(const Option& option, std::string_view value) {
    const std::string word = lowercase(trim(value));
    const auto found = std::ranges::find(option.choices, word, &Named<int>::name);
    return found != option.choices.end() ? std::optional(found->value) : std::nullopt;
}

std::optional<int> parse_level(std::string_view value) {
    const OptionName level = "level";
    const auto number = parse_integer(value);
    return number >= level->low && number <= level->high ? number : std::nullopt;
}

/// What the value should have been; empty if it is right.
std::string expected(const Option& option, std::string_view value) {
    switch (option.type) {
    case Type::text:
    case Type::reading: // How that is read depends on other options, so Scale checks it.
        return {};
    case Type::flag:
        return parse_flag(value) ? "" : "true or false";
    case Type::integer:
        if (const auto whole = parse_integer(value); whole >= option.low && whole <= option.high) {
            return {};
        }
        return fmt::format("a whole number from {} to {}", option.low, option.high);
    case Type::number:
        return parse_number(value) ? "" : "a number, such as 42 or -0.5";
    case Type::time:
        return read_duration(value)
                   ? ""
                   : fmt::format("milliseconds, or {}, up to 24 days", duration_examples);
    case Type::choice:
        return parse_choice(option, value) ? "" : choices_of(option);
    case Type::paint:
        return parse_level(value) || parse_flag(value) || lowercase(trim(value)) == "none"
                   ? ""
                   : "a level from 0 to 15, true or false";
    }
    return {};
}

void check_option(const Option& option, std::string_view value) {
    try {
        check_text(option.name, value,
                   option.type == Type::text ? option.high : limits::text_bytes);
        if (option.high_is_limit && parse_integer(value) > option.high) {
            throw CallError(CallError::Kind::limit_exceeded, "option {} is {}, but the limit is {}",
                            option.name, cited(value), option.high);
        }
    } catch (const CallError& error) {
        throw OptionError(option, error);
    }
    if (const std::string right = expected(option, value); !right.empty()) {
        throw wrong_value(option, value, right);
    }
}

} // namespace

std::string option_names(Uses uses) {
    std::vector<std::string_view> names;
    for (const Option& option : option_table) {
        if ((option.uses & uses) != 0) {
            names.push_back(option.name);
        }
    }
    return join(names);
}

OptionValues::OptionValues(const OptionList& list, Uses uses) {
    given_.reserve(list.size());
    for (const auto& [name, value] : list) {
        check_text("an option's name", name);
        const Option* option = find_option(lowercase(trim(name)));
        if (option != nullptr && given(*option)) {
            throw CallError(CallError::Kind::invalid_args, "option {} is given twice; give it once",
                            cited(option->name));
        }
        given_.emplace_back(option, value);
    }
    if (const OptionName kind = "kind"; (uses & kind->uses) != 0 && has(kind)) {
        check_option(*kind, *given(*kind));
        uses |= use_of(*choice<Kind>(kind));
    }
    for (std::size_t i = 0; i < list.size(); ++i) {
        const auto& [option, value] = given_[i];
        if (option == nullptr || (option->uses & uses) == 0) {
            throw CallError(CallError::Kind::invalid_args,
                            "unknown option {}; the options here are {}",
                            cited(lowercase(trim(list[i].first))), option_names(uses));
        }
        check_option(*option, value);
    }
}

std::optional<std::string_view> OptionValues::given(const Option& option) const {
    for (const auto& [each, value] : given_) {
        if (each == &option) {
            return value;
        }
    }
    return std::nullopt;
}

std::optional<std::string_view> OptionValues::text(OptionName option) const {
    const auto value = given(*option);
    return value || option->usual == nullptr ? value : option->usual;
}

std::optional<int> OptionValues::integer(OptionName option) const {
    const auto value = text(option);
    if (!value) {
        return std::nullopt;
    }
    return option->type == Type::choice ? parse_choice(*option, *value) : parse_integer(*value);
}

std::optional<double> OptionValues::number(OptionName option) const {
    const auto value = text(option);
    return value ? parse_number(*value) : std::nullopt;
}

std::optional<bool> OptionValues::flag(OptionName option) const {
    const auto value = text(option);
    return value ? parse_flag(*value) : std::nullopt;
}

std::optional<std::chrono::milliseconds> OptionValues::time(OptionName option) const {
    const auto value = text(option);
    return value ? read_duration(*value) : std::nullopt;
}

std::optional<int> OptionValues::paint(OptionName option, int usual) const {
    const auto value = text(option);
    if (const auto level = value ? parse_level(*value) : std::nullopt) {
        return level;
    }
    return flag(option).value_or(false) ? std::optional(usual) : std::nullopt;
}

void OptionValues::refuse(OptionName option, std::string_view right) const {
    throw wrong_value(*option, text(option).value_or(""), right);
}

} // namespace ssd1327::schema
