// SPDX-License-Identifier: MIT
// The classes of characters are those of ECMA-48, section 5.4.
#include "console/escape_filter.h"

#include <algorithm>
#include <string_view>

#include "common/text/utf8.h"

namespace ssd1327::ctl {
namespace {

constexpr char32_t escape_character = 0x1B;
constexpr std::size_t longest_middle = 80;

constexpr bool is_printable_ascii(char32_t c) {
    return c >= ' ' && c <= '~';
}

/// At most 16 parameters of at most 4 digits.
bool has_modest_parameters(const std::string& middle) {
    int digits = 0;
    int separators = 0;
    return std::ranges::all_of(middle, [&](char c) {
        digits = c >= '0' && c <= '9' ? digits + 1 : 0;
        separators += c == ';' || c == ':' ? 1 : 0;
        return digits <= 4 && separators < 16;
    });
}

} // namespace

void EscapeFilter::put(char32_t c, std::string& out) {
    if (c == escape_character) {
        state_ = State::escape;
        middle_.clear();
    } else if (state_ == State::string && c != '\a' && c != '\n') {
        // A window title or similar. A newline ends it, so that it cannot hide a whole log.
    } else if (state_ != State::text && is_printable_ascii(c) && middle_.size() < longest_middle) {
        put_in_sequence(static_cast<char>(c), out);
    } else {
        state_ = State::text;
        put_text(c, out);
    }
}

void EscapeFilter::put_text(char32_t c, std::string& out) {
    constexpr char32_t byte_order_mark = 0xFEFF;
    if (c != 0 && (c < 0x7F || c >= 0xA0) && c != byte_order_mark) {
        out += c == '\n' ? "\r" : "";
        ssd1327::utf8::append(out, c);
        after_letter_ = is_printable_ascii(c);
    }
}

void EscapeFilter::put_in_sequence(char c, std::string& out) {
    const bool control = state_ == State::control_sequence;
    const bool introducer = !control && middle_.empty();
    if (introducer && c == '[') {
        state_ = State::control_sequence;
    } else if (introducer && std::string_view("]PX^_").find(c) != std::string_view::npos) {
        state_ = State::string;
    } else if (c < (control ? '@' : '0')) {
        middle_ += c;
    } else {
        if (is_harmless(c)) {
            out += (control ? "\033[" : "\033") + middle_ + c;
        }
        state_ = State::text;
        after_letter_ = false;
    }
}

bool EscapeFilter::is_harmless(char final) const {
    if (state_ == State::escape) {
        return middle_.empty() || middle_ == "(" || middle_ == ")"; // Not double-width lines.
    }
    const bool repeat = final == 'b';
    const bool side_margins = final == 's' && !middle_.empty();
    return has_modest_parameters(middle_) && !side_margins && (!repeat || after_letter_);
}

} // namespace ssd1327::ctl
