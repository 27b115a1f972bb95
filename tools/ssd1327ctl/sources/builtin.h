// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <string_view>

#include "sources/machine.h"

namespace ssd1327ctl {

/// A reading of this machine that a screen can ask for by name.
struct Builtin {
    const char* name;
    /// Gives nothing if it needs another call first.
    std::optional<std::string> (*read)(Machine&, const SourceSpec&);
    std::string_view unit;       ///< Empty for one that gives text.
    std::string_view choice_key; ///< The key that gives SourceSpec::choice, if it has one.
    bool may_block = false;
};

extern const std::array<Builtin, 8> builtins;

/// Null for another kind of source.
const Builtin* builtin_of(const SourceSpec& spec);

} // namespace ssd1327ctl
