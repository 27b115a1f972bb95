// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <bit>
#include <string>
#include <string_view>

namespace ssd1327::utf8 {

inline constexpr char32_t replacement = 0xFFFD;

/// Whether a text file may contain it: not NUL, not a surrogate and not beyond Unicode.
constexpr bool valid(char32_t c) {
    return c != 0 && c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF);
}

/// sd-bus also refuses Unicode's noncharacters.
constexpr bool sendable(char32_t c) {
    const bool noncharacter = (c >= 0xFDD0 && c <= 0xFDEF) || (c & 0xFFFE) == 0xFFFE;
    return valid(c) && !noncharacter;
}

/// Appends the character, or U+FFFD if it is not sendable.
inline void append(std::string& text, char32_t c) {
    c = sendable(c) ? c : replacement;
    if (c < 0x80) {
        text += static_cast<char>(c);
        return;
    }
    const int tail = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    text += static_cast<char>((0xFF80U >> tail) | (c >> (6 * tail)));
    for (int i = tail - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | ((c >> (6 * i)) & 0x3F));
    }
}

/// Removes the first character of a non-empty text and returns it; U+FFFD for a broken sequence.
constexpr char32_t take(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const int length = std::countl_one(lead);
    text.remove_prefix(1);
    if (length == 0) {
        return lead;
    }
    if (length == 1 || length > 4) {
        return replacement;
    }
    char32_t c = lead & (0x7FU >> length);
    for (int i = 1; i < length; ++i) {
        if (text.empty() || (text.front() & 0xC0) != 0x80) {
            return replacement;
        }
        c = (c << 6) | (text.front() & 0x3F);
        text.remove_prefix(1);
    }
    constexpr std::array<char32_t, 3> least = {0x80, 0x800, 0x10000};
    return c >= least[length - 2] ? c : replacement;
}

/// Like take(), but a byte that starts no UTF-8 character is read as Windows-1252. That is what
/// older files and radio streams mostly have, and it includes the letters of Latin-1.
constexpr char32_t take_or_windows_1252(std::string_view& text) {
    constexpr std::u16string_view from_0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    const std::string_view start = text;
    if (const char32_t c = take(text);
        valid(c) && (c != replacement || start.starts_with("\uFFFD"))) {
        return c;
    }
    text = start.substr(1);
    const auto byte = static_cast<unsigned char>(start.front());
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/// UTF-8 from bytes that are UTF-8, Windows-1252, or a mix of both. NULs are dropped.
inline std::string from_bytes(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        if (const char32_t c = take_or_windows_1252(bytes); c != 0) {
            append(text, c);
        }
    }
    return text;
}

/// The text with U+FFFD for whatever a D-Bus string cannot contain.
inline std::string repair(std::string_view text) {
    std::string repaired;
    repaired.reserve(text.size());
    while (!text.empty()) {
        append(repaired, take(text));
    }
    return repaired;
}

} // namespace ssd1327::utf8
