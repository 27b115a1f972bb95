// SPDX-License-Identifier: MIT
#include "scene/input.h"

#include <charconv>
#include <climits>
#include <cmath>

#include "base/call_error.h"
#include "common/text.h"
#include "common/utf8.h"

namespace ssd1327d {
namespace {

/// Far beyond any reading, and small enough that sums and differences stay finite.
constexpr double largest_number = 1e18;

void substitute(std::string& text, std::string_view from, std::string_view to) {
    std::string result;
    std::string_view rest = text;
    for (auto at = rest.find(from); at != std::string_view::npos; at = rest.find(from)) {
        result.append(rest.substr(0, at)).append(to);
        rest.remove_prefix(at + from.size());
    }
    text = std::move(result.append(rest));
}

} // namespace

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
    if (ssd1327::utf8::repair(text) != text) {
        throw CallError(CallError::Kind::invalid_args, "{} must be UTF-8", what);
    }
}

std::string clean_text(std::string_view text) {
    constexpr std::string_view byte_order_mark = "\uFEFF";
    if (text.starts_with(byte_order_mark)) {
        text.remove_prefix(byte_order_mark.size());
    }
    std::string clean(text.substr(0, text.find_last_not_of("\r\n") + 1));
    substitute(clean, "\r\n", "\n");
    substitute(clean, "\r", "\n");
    return clean;
}

std::optional<double> parse_number(std::string_view text, std::string_view unit) {
    std::string plain = clean_text(text);
    // Locales put no-break spaces before a unit, and some have a minus sign of their own.
    substitute(plain, "\u00A0", " ");
    substitute(plain, "\u202F", " ");
    substitute(plain, "\u2212", "-");
    substitute(plain, ",", ".");
    std::string_view digits = ssd1327::trim(plain);
    if (digits.starts_with('+') && !digits.starts_with("+-")) {
        digits.remove_prefix(1);
    }
    if (digits.empty()) {
        return std::nullopt;
    }
    double number = 0;
    const char* end = &digits.back() + 1;
    const auto [stop, error] = std::from_chars(&digits.front(), end, number);
    const std::string suffix = ssd1327::lowercase(ssd1327::trim({stop, end}));
    const bool known_suffix =
        suffix.empty() || suffix == "%" || suffix == ssd1327::lowercase(ssd1327::trim(unit));
    if (error != std::errc{} || !known_suffix || !(std::abs(number) <= largest_number)) {
        return std::nullopt;
    }
    return number;
}

std::optional<int> parse_integer(std::string_view text) {
    const auto number = parse_number(text);
    if (!number || *number != std::trunc(*number) || *number < INT_MIN || *number > INT_MAX) {
        return std::nullopt;
    }
    return static_cast<int>(*number);
}

std::optional<bool> parse_flag(std::string_view text) {
    const std::string word = ssd1327::lowercase(ssd1327::trim(text));
    if (word == "true" || word == "yes" || word == "on" || word == "1") {
        return true;
    }
    if (word == "false" || word == "no" || word == "off" || word == "0") {
        return false;
    }
    return std::nullopt;
}

} // namespace ssd1327d
