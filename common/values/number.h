// SPDX-License-Identifier: MIT
#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace ssd1327 {

/// Empty unless all of `text` is a number that fits. An integer may be given a base.
template <typename Number, typename... Base>
std::optional<Number> to_number(std::string_view text, Base... base) {
    Number number{};
    const auto result = std::from_chars(text.data(), text.data() + text.size(), number, base...);
    if (result.ec != std::errc{} || result.ptr != text.data() + text.size()) {
        return std::nullopt;
    }
    return number;
}

} // namespace ssd1327
