// SPDX-License-Identifier: MIT
// What ssd1327-screen and ssd1327-jq say to each other, over a socket that is the helper's standard
// input. Both come from one build.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace ssd1327::screen::jq {

enum class Tag : std::uint32_t {
    // At the start. Variables and expressions are numbered in the order in which they come.
    name,
    expression,
    compile,
    // The helper's answer to that.
    ready,
    mistake, ///< The number of the first expression that jq refuses, and why.

    // A job.
    variable, ///< Its number and its JSON, which the helper keeps.
    each, ///< The number of the expression that gives the items. Else the input is the only one.
    ask,  ///< The number of an expression to run on each item.
    run,  ///< The input as JSON. The number is how many items are wanted at most.
    // The answer: for each item its start, and then one of the next three for each `ask`.
    item,
    truthy, ///< The expression's number, and its result as JSON; or a list, if it has several.
    falsy,  ///< The same, if each is false or null. The text is empty if there is no result.
    error,  ///< The expression's number, and jq's message.
    done,   ///< The number is 1 if there were more items than wanted.
};

/// What the helper exits with when a job passes a limit.
enum Stop { out_of_time = 3, out_of_memory };

inline constexpr std::chrono::seconds most_time{1}; ///< Of the processor, for one job.
inline constexpr std::size_t most_memory = 128 << 20;

struct Message {
    Tag tag;
    std::size_t number = 0;
    std::string_view text;
};

struct Header {
    Tag tag;
    std::uint32_t number;
    std::uint32_t size;
};

inline void append(std::string& bytes, const Message& message) {
    const Header header{message.tag, static_cast<std::uint32_t>(message.number),
                        static_cast<std::uint32_t>(message.text.size())};
    bytes.append(reinterpret_cast<const char*>(&header), sizeof header).append(message.text);
}

/// Takes the first message off the bytes, if all of it is there.
inline std::optional<Message> take(std::string_view& bytes) {
    Header header{};
    if (bytes.size() < sizeof header) {
        return std::nullopt;
    }
    std::memcpy(&header, bytes.data(), sizeof header);
    if (bytes.size() - sizeof header < header.size) {
        return std::nullopt;
    }
    const Message message{header.tag, header.number, bytes.substr(sizeof header, header.size)};
    bytes.remove_prefix(sizeof header + header.size);
    return message;
}

} // namespace ssd1327::screen::jq
