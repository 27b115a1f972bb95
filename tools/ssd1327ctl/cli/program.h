// SPDX-License-Identifier: MIT
#pragma once

#include "cli/verb.h"

namespace ssd1327::ctl {

/// Finds the verb among the command line's words and runs it, or prints the help or the error.
Status run_program(const std::vector<VerbGroup>& table, Words words);

} // namespace ssd1327::ctl
