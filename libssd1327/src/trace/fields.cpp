// SPDX-License-Identifier: MIT
#include "trace/fields.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "common/text/text.h"
#include "common/values/number.h"

namespace ssd1327 {

TraceFields::TraceFields(std::string_view line) : rest_(trim(line)) {}

std::string_view TraceFields::word() {
    std::string_view word = rest_.substr(0, rest_.find(' '));
    word = word.substr(0, word.find('\t'));
    rest_ = trim(rest_.substr(word.size()));
    return word;
}

std::int64_t TraceFields::number(std::string_view what, std::int64_t max, int base) {
    const std::string_view digits = word();
    if (digits.empty()) {
        throw DamagedLine(fmt::format("{} is missing", what));
    }
    const auto value = to_number<std::int64_t>(digits, base);
    if (!value || *value < 0 || *value > max) {
        const std::string range = base == 16 ? fmt::format("hexadecimal number up to {:x}", max)
                                             : fmt::format("whole number up to {}", max);
        throw DamagedLine(
            fmt::format("{} is \"{}\", not a {}", what, printable_text(digits), range));
    }
    return *value;
}

std::int64_t TraceFields::decimal(std::string_view what, std::int64_t max) {
    return number(what, max, 10);
}

int TraceFields::hex(std::string_view what, int max) {
    return static_cast<int>(number(what, max, 16));
}

std::vector<std::uint8_t> TraceFields::bytes() {
    const std::string_view digits = word();
    if (digits.size() % 2 != 0) {
        throw DamagedLine("the bytes have an odd number of digits");
    }
    const auto value_of = [](char digit) {
        if (digit >= '0' && digit <= '9') {
            return digit - '0';
        }
        if (const int letter = digit | 0x20; letter >= 'a' && letter <= 'f') {
            return letter - 'a' + 10;
        }
        throw DamagedLine(fmt::format("the bytes contain \"{}\", which is not a hexadecimal digit",
                                      printable_text({&digit, 1})));
    };
    std::vector<std::uint8_t> bytes(digits.size() / 2);
    const char* pair = digits.data();
    for (std::uint8_t& byte : bytes) {
        const int high = value_of(pair[0]);
        byte = static_cast<std::uint8_t>(high << 4 | value_of(pair[1]));
        pair += 2;
    }
    return bytes;
}

std::string TraceFields::text() {
    return printable_text(std::exchange(rest_, {}), 200);
}

void TraceFields::expect_end() const {
    if (!rest_.empty()) {
        throw DamagedLine(fmt::format("\"{}\" follows the last field", printable_text(rest_)));
    }
}

std::string hex_text(std::span<const std::uint8_t> bytes) {
    const char* digits = "0123456789abcdef";
    std::string text(2 * bytes.size(), '0');
    char* next = text.data();
    for (const std::uint8_t byte : bytes) {
        *next++ = digits[byte >> 4];
        *next++ = digits[byte & 0x0F];
    }
    return text;
}

std::string printable_text(std::string_view text, std::size_t limit) {
    std::string printable(text.substr(0, limit));
    std::ranges::replace_if(printable, [](char c) { return c < ' ' || c > '~'; }, '?');
    return text.size() > limit ? printable + "..." : printable;
}

} // namespace ssd1327
