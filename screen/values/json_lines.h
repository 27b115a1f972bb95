// SPDX-License-Identifier: MIT
#pragma once

#include "file/filter.h"

namespace ssd1327::screen {

/// Joins the lines of a stream again where one JSON value spans several of them.
class JsonLines {
public:
    /// The reading that this line is, or ends. Null while its value is not complete.
    SharedReading take(const SharedReading& line);

private:
    std::string held_;
    int depth_ = 0;
};

} // namespace ssd1327::screen
