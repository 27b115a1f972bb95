// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/frame.h>

namespace ssd1327d {

/// Marks a painted widget with a thin frame and a faint ground. Few pixels are bright, since an
/// alert may stand for days.
void mark_alert(ssd1327::Frame& frame, int level);

/// The mark on two levels, where all text is as bright as a frame: dark on a lit ground.
void invert_alert(ssd1327::Frame& frame);

} // namespace ssd1327d
