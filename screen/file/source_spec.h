// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "file/builtins.h"

namespace ssd1327::screen {

/// A text for a server or a program, which need not stand in the file.
struct Text {
    enum class Kind {
        plain,
        secret,   ///< `text` is its name.
        computed, ///< `text` is the name of one of Screen::sources.
        syntax,   ///< What stands between the strings of JSON.
    };

    Kind kind = Kind::plain;
    std::string text;

    friend bool operator==(const Text&, const Text&) = default;
};

/// Headers or variables, each with its name.
using Texts = std::vector<std::pair<std::string, Text>>;

/// An HTTP server or an MQTT broker.
struct Server {
    std::string url; ///< Without a user and a password. It may hold a token, so it is never logged.
    std::string host;
    int port = 0;
    bool has_tls = false;
    std::optional<Text> user;
    std::optional<Text> password;
    std::string ca_file;

    /// The scheme, the host and the port, for messages.
    std::string name() const { return url.substr(0, url.find_first_of("/?#", url.find("//") + 2)); }

    friend bool operator==(const Server&, const Server&) = default;
};

/// Where a row's values come from. Rows with equal specs share one Source.
struct SourceSpec {
    enum class Kind {
        builtin,
        file,
        picture, ///< A file too, but the reading only changes when the file does.
        command,
        follow,
        url,
        mqtt,
        fixed, ///< A text from the screen file.
        named, ///< One of Screen::sources.
    };
    enum class Direction { both, in, out };

    Kind kind = Kind::builtin;
    std::vector<std::string>
        words;          ///< A source's or a server's name, a path, a command, a topic or the text.
    std::string folder; ///< Where a command runs, and secrets/ is.
    std::chrono::milliseconds every{2000}; ///< With 0, it is read at the start and on its trigger.
    std::chrono::milliseconds timeout{10'000};
    std::string trigger;          ///< The name of one of Screen::sources, or empty.
    std::vector<int> statuses{0}; ///< With which a command succeeds. Empty for any.
    bool is_stream = false;       ///< Its readings are lines, of which each may be for another row.

    Texts env;
    Server server;

    // For a `url`.
    Texts headers;
    std::optional<Text> bearer;
    std::vector<Text> body; ///< With any, it is a POST. JSON starts with a piece of syntax.

    // For built-in sources.
    const BuiltinFacts* builtin = nullptr;
    std::string choice; ///< Which disk, sensor or interface; empty for the usual one.
    Direction direction = Direction::both;
    bool fahrenheit = false;
    int decimals = 0;

    /// The built-in source, the file, the program, the server or the topic.
    const std::string& name() const { return words.front(); }
    bool is(Builtin which) const { return builtin != nullptr && builtin->value == which; }

    friend bool operator==(const SourceSpec&, const SourceSpec&) = default;
};

} // namespace ssd1327::screen
