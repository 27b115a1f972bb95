// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace ssd1327 {

/// How many bytes the terminal escape at the start of `text` has; see ECMA-48, section 5.4. One
/// that is cut short ends with its line, so that it cannot hide the rest of a text.
constexpr std::size_t escape_length(std::string_view text) {
    const auto within = [&](std::size_t at, char low, char high) {
        return at < text.size() && text[at] >= low && text[at] <= high;
    };
    if (text.size() > 1 && std::string_view("]PX^_").find(text[1]) != text.npos) {
        return std::min(text.find_first_of("\a\033\n", 2), text.size()); // A title or a link.
    }
    const bool control_sequence = text.starts_with("\033[");
    std::size_t at = control_sequence ? 2 : 1;
    while (within(at, ' ', control_sequence ? '?' : '/')) {
        ++at;
    }
    return within(at, '0', '~') ? at + 1 : at;
}

/// UTF-8 text without what is meant for a terminal: escapes, and controls other than tabs and line
/// ends. A backspace removes the character before it, which is how man makes bold.
inline std::string without_controls(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const auto byte = static_cast<unsigned char>(text.front());
        std::size_t length = 1;
        if (byte == '\033') {
            length = escape_length(text);
        } else if (byte == 0xC2 && text.size() > 1 && (text[1] & 0xE0) == 0x80) {
            length = 2; // U+0080 to U+009F
        } else if (byte == '\b') {
            for (bool tail = true; tail && !plain.empty(); plain.pop_back()) {
                tail = (plain.back() & 0xC0) == 0x80;
            }
        } else if ((byte >= ' ' && byte != 0x7F) || byte == '\t' || byte == '\n' || byte == '\r') {
            plain += text.front();
        }
        text.remove_prefix(length);
    }
    return plain;
}

} // namespace ssd1327
