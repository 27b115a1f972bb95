// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "cli/arguments.h"

namespace ssd1327ctl {

struct Outcome {
    int status = 0; ///< As a shell gives it: 127 if the program could not be started.
    Words lines;    ///< Its standard output and error together.
};

/// Runs a program, with no shell between, and waits for it.
Outcome run_process(Words command);

} // namespace ssd1327ctl
