// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.h"
#include "cli/context.h"
#include "common/program/failure.h"

namespace ssd1327::ctl {

/// One argument of a verb, written as in a synopsis:
///
///     X   [X]   X...   [X...]        operands: required, optional, one or more, any number
///     --size N                       an option with a value
///     --json   --wrap[=FLAG]         an option with no value, and with an optional value
///
/// Arguments knows it by its bare name: "X", "--size", "--wrap".
struct Parameter {
    std::string form;
    std::string help;
    bool forwarded = false; ///< Goes to the daemon in the call's a{ss}; see Arguments::forwarded().
};

using Parameters = std::vector<Parameter>;

/// The flag for an option or a config key: --speed-hz for speed_hz.
inline std::string flag_for(std::string_view name) {
    std::string flag = "--" + std::string(name);
    std::ranges::replace(flag, '_', '-');
    return flag;
}

inline const Parameter json_flag = {"--json", "Print JSON"};

/// Joins lists of parameters, or of verbs.
template <typename Item>
std::vector<Item> operator+(std::vector<Item> first, const std::vector<Item>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

struct Verb {
    enum class Effect {
        none,  ///< Changes nothing, or waits for the panel by itself.
        panel, ///< Takes --sync.
        scene, ///< Takes --sync, and is allowed in a batch.
    };

    std::string_view name;
    std::string_view summary;
    Parameters parameters;
    /// Fails by throwing Failure, a client::Error or any other exception.
    void (*run)(Context&, const Arguments&) = nullptr;
    Effect effect = Effect::none;
    std::string_view details; ///< Ends the verb's help.
};

using Verbs = std::vector<Verb>;

/// Verbs under one heading of the help.
struct VerbGroup {
    std::string_view heading;
    Verbs verbs;
};

} // namespace ssd1327::ctl
