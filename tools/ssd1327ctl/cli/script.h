// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "cli/verb.h"

namespace ssd1327::ctl {

struct Command {
    std::size_t line = 0; ///< Where it starts, from 1.
    Words words;          ///< At least one.
};

/// Splits a text into commands and words as a shell does: '...', "...", $'...', backslashes and
/// # comments. Nothing is expanded or run; $HOME, * and ; are ordinary text. An open quote is a
/// usage Failure that names its line.
std::vector<Command> split_script(std::string_view text);

/// Runs each command, which must be one of `verbs`, into a batch and applies that. A Failure names
/// the line that failed, and then nothing has changed.
void run_script(Context& context, const Verbs& verbs, std::string_view text);

} // namespace ssd1327::ctl
