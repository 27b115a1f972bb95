// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "control/controls.h"
#include "flush/flush_loop.h"

namespace ssd1327d {

/// The values of Panel1's properties. Comparing two tells which to announce, whatever changed them.
struct PanelFacts {
    int contrast = 0;
    int rotation = 0;
    std::string mode;
    std::string power;
    ssd1327::GrayTable gray_table{};
    double frame_rate = 0;
    bool scrolling = false;
    bool dimmed = false;
    bool healthy = false;
    std::string last_error;
    std::string profile;
    std::string controller;
    std::string bus;
    bool round = false;

    /// Brings the values up to date, and returns the names of the properties that changed.
    std::vector<const char*> update(const Controls& controls, const FlushStatus& status);
};

} // namespace ssd1327d
