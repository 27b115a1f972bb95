// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "common/text/utf8.h"

namespace ssd1327 {

/// Whether the bytes start with a UTF-16 byte-order mark.
constexpr bool has_utf16_mark(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

namespace text_file {

enum class Encoding { utf8, utf16le, utf16be };

constexpr Encoding encoding_of(std::string_view bytes) {
    if (has_utf16_mark(bytes)) {
        return bytes.starts_with("\xFF") ? Encoding::utf16le : Encoding::utf16be;
    }
    // With no mark, UTF-16 is recognised by the zero byte in each ASCII character.
    if (bytes.size() >= 4 && bytes.size() % 2 == 0) {
        const auto zero = [&](std::size_t i) { return bytes[i] == '\0'; };
        if (zero(0) == zero(2) && zero(1) == zero(3) && zero(0) != zero(1)) {
            return zero(1) ? Encoding::utf16le : Encoding::utf16be;
        }
    }
    return Encoding::utf8;
}

/// Removes one character from the front of `bytes`. A broken one is not utf8::valid().
constexpr char32_t take(std::string_view& bytes, Encoding encoding) {
    if (encoding == Encoding::utf8) {
        const bool real_replacement = bytes.starts_with("\xEF\xBF\xBD");
        const char32_t c = utf8::take(bytes);
        return c == utf8::replacement && !real_replacement ? 0 : c;
    }
    const auto unit = [&]() -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[0]);
        const auto second = static_cast<unsigned char>(bytes[1]);
        return encoding == Encoding::utf16le ? second << 8 | first : first << 8 | second;
    };
    if (bytes.size() < 2) {
        bytes = {};
        return 0;
    }
    const char32_t high = unit();
    bytes.remove_prefix(2);
    if ((high & 0xFC00) != 0xD800 || bytes.size() < 2 || (unit() & 0xFC00) != 0xDC00) {
        return high;
    }
    const char32_t low = unit();
    bytes.remove_prefix(2);
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

} // namespace text_file

struct DecodedText {
    std::string text;
    std::optional<std::size_t> first_bad_line; ///< The first with a NUL or invalid bytes, from 1.
};

/// Converts a text file, as editors save it, to plain UTF-8 with "\n": drops byte-order marks, and
/// NULs, and converts UTF-16, CR and CRLF. Bytes that are not UTF-8 are read as Windows-1252.
/// Whatever else is not utf8::sendable() becomes U+FFFD.
inline DecodedText decode_text(std::string_view bytes) {
    constexpr char32_t byte_order_mark = 0xFEFF;
    constexpr char32_t dos_end_of_file = 0x1A;
    const text_file::Encoding encoding = text_file::encoding_of(bytes);
    DecodedText decoded;
    std::size_t line = 1;
    char32_t previous = 0;
    while (!bytes.empty()) {
        const std::string_view start = bytes;
        char32_t c = text_file::take(bytes, encoding);
        if (!utf8::valid(c)) {
            decoded.first_bad_line = decoded.first_bad_line.value_or(line);
            if (encoding == text_file::Encoding::utf8) {
                bytes = start;
                c = utf8::take_or_windows_1252(bytes);
            }
        }
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            decoded.text += '\n';
            ++line;
        } else if (c != 0 && c != '\n' && c != byte_order_mark &&
                   (c != dos_end_of_file || !bytes.empty())) {
            utf8::append(decoded.text, c);
        }
        previous = c;
    }
    return decoded;
}

} // namespace ssd1327
