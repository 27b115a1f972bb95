// SPDX-License-Identifier: MIT
#include "common/schema/input.h"

#include <climits>
#include <cmath>

#include "common/dbus/call_error.h"
#include "common/text/utf8.h"
#include "common/values/reading.h"

namespace ssd1327::schema {

std::string cited(std::string_view text) {
    std::string start = excerpt(text);
    substitute(start, "\n", "\\n");
    std::ranges::replace_if(start, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
    return '"' + start + '"';
}

void check_text(std::string_view what, std::string_view text, std::size_t limit) {
    if (text.size() > limit) {
        throw CallError(CallError::Kind::limit_exceeded, "{} has {} bytes, but the limit is {}",
                        what, text.size(), limit);
    }
    if (utf8::repair(text) != text) {
        throw CallError(CallError::Kind::invalid_args, "{} must be UTF-8", what);
    }
}

std::string clean_text(std::string_view text) {
    constexpr std::string_view byte_order_mark = "\uFEFF";
    if (text.starts_with(byte_order_mark)) {
        text.remove_prefix(byte_order_mark.size());
    }
    std::string clean = without_controls(text);
    clean.erase(clean.find_last_not_of("\r\n") + 1);
    substitute(clean, "\r\n", "\n");
    substitute(clean, "\r", "\n");
    return clean;
}

std::optional<double> parse_number(std::string_view text) {
    const std::string plain = reading::simplified(text);
    const auto found = reading::leading_number(trim(plain), {});
    return found && (found->unit.empty() || found->unit == "%") ? std::optional(found->number)
                                                                : std::nullopt;
}

std::optional<int> parse_integer(std::string_view text) {
    const auto number = parse_number(text);
    if (!number || *number != std::trunc(*number) || *number < INT_MIN || *number > INT_MAX) {
        return std::nullopt;
    }
    return static_cast<int>(*number);
}

bool is_locale_name(std::string_view name) {
    constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789_-.@";
    return !name.starts_with('.') && lowercase(name).find_first_not_of(allowed) == name.npos;
}

std::optional<bool> parse_flag(std::string_view text) {
    const std::string word = lowercase(trim(text));
    if (word == "true" || word == "yes" || word == "on" || word == "1") {
        return true;
    }
    if (word == "false" || word == "no" || word == "off" || word == "0") {
        return false;
    }
    return std::nullopt;
}

} // namespace ssd1327::schema
