// SPDX-License-Identifier: MIT
#pragma once

#include "base/loop.h"
#include "preview/subject.h"

namespace ssd1327::screen {

/// Saves the subject's glasses as a GIF, for this long or until the user stops it. Throws Failure
/// if the file cannot be written. If the daemon goes, the file has what came before.
void record_gif(Loop& loop, Subject& subject, const std::string& path,
                std::chrono::milliseconds length, int scale);

} // namespace ssd1327::screen
