// SPDX-License-Identifier: MIT
// What the D-Bus fuzz targets share. Their input is one call a line, in words between tabs, much as
// busctl takes them:
//
//     PATH-BELOW-THE-ROOT  INTERFACE  MEMBER  SIGNATURE  ARGUMENTS...
//
// An array is its length and its elements, a variant its signature and its value, and "|" in a
// string is a newline.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "fuzz/fuzzing.h"
#include "support/bus_link.h"

namespace ssd1327d {

inline std::string_view take_until(std::string_view& text, char separator) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

/// The length of the first whole type in a signature.
inline std::size_t type_length(std::string_view signature) {
    int depth = 0;
    for (std::size_t i = 0; i < signature.size(); ++i) {
        const char c = signature[i];
        depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
        if (depth <= 0 && c != 'a') {
            return i + 1;
        }
    }
    return signature.size();
}

/// Turns a line's words into a message's values. Missing words are empty or 0.
class Words {
public:
    explicit Words(std::string_view line) : rest_(line) {}

    std::string text() {
        std::string word(take_until(rest_, '\t'));
        std::ranges::replace(word, '|', '\n');
        return word;
    }

    std::int32_t number() {
        const std::string word = text();
        std::int64_t value = 0;
        std::from_chars(word.data(), word.data() + word.size(), value);
        return static_cast<std::int32_t>(value);
    }

    /// False if sd-bus will not send such a message.
    bool append(sd_bus_message* message, std::string_view signature) {
        while (!signature.empty()) {
            const std::size_t length = type_length(signature);
            if (--values_left_ < 0 || !append_one(message, signature.substr(0, length))) {
                return false;
            }
            signature.remove_prefix(length);
        }
        return true;
    }

private:
    bool append_inside(sd_bus_message* message, char container, const std::string& types,
                       int times) {
        bool good = sd_bus_message_open_container(message, container, types.c_str()) >= 0;
        for (int i = 0; good && i < times; ++i) {
            good = append(message, types);
        }
        return good && sd_bus_message_close_container(message) >= 0;
    }

    bool append_one(sd_bus_message* message, std::string_view type) {
        const std::string inner(type.substr(1));
        switch (type.front()) {
        case 'i':
        case 'b':
        case 'y':
            return sd_bus_message_append(message, std::string(type).c_str(), number()) >= 0;
        case 'd':
            return sd_bus_message_append(message, "d", std::strtod(text().c_str(), nullptr)) >= 0;
        case 's':
            return sd_bus_message_append(message, "s", text().c_str()) >= 0;
        case 'a':
            return !inner.empty() && append_inside(message, 'a', inner, number());
        case 'v': {
            const std::string held = text();
            return !held.empty() && type_length(held) == held.size() &&
                   append_inside(message, 'v', held, 1);
        }
        case '(':
        case '{':
            return inner.size() > 1 && append_inside(message, type.front() == '(' ? 'r' : 'e',
                                                     inner.substr(0, inner.size() - 1), 1);
        default:
            return false;
        }
    }

    std::string_view rest_;
    int values_left_ = 10'000;
};

/// The call on a line; empty if sd-bus will not send such a message.
inline dbus::Message parse_call(sd_bus* client, std::string_view line) {
    Words words(line);
    const std::string path = dbus::root_path + words.text();
    const std::string interface = words.text();
    const std::string member = words.text();
    sd_bus_message* made = nullptr;
    const int result = sd_bus_message_new_method_call(client, &made, nullptr, path.c_str(),
                                                      interface.c_str(), member.c_str());
    dbus::Message call(made);
    if (result < 0 || !words.append(made, words.text())) {
        call.reset();
    }
    return call;
}

} // namespace ssd1327d
