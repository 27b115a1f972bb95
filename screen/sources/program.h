// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>

#include "base/child.h"
#include "file/source_spec.h"
#include "net/texts.h"

namespace ssd1327::screen {

/// The Child of a `command` or a `follow`, with its `env`.
struct Program {
    /// Throws Failure. The spec must outlive this.
    Program(Loop& loop, const SourceSpec& its_spec, const Variables& variables,
            const Callback& on_news)
        : spec(its_spec),
          child(loop, spec.words, spec.folder, on_news, -1,
                environment_of(spec, variables, secrets)) {}

    /// For one that has ended.
    bool succeeded() const {
        const std::optional<int> status = child.status();
        // 127 is for a program that could not be run.
        return status && (spec.statuses.empty() ? status != 127
                                                : std::ranges::count(spec.statuses, *status) > 0);
    }
    std::string ending() const { return child.ending(secrets); }

    const SourceSpec& spec;
    Secrets secrets; ///< Those that it was given.
    Child child;
};

} // namespace ssd1327::screen
