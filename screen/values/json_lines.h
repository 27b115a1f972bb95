// SPDX-License-Identifier: MIT
#pragma once

#include "file/filter.h"

namespace ssd1327::screen {

/// Joins the lines of a stream again where one JSON value spans several of them.
class JsonLines {
public:
    /// The reading that this line is, or ends. Null while its value is not complete.
    SharedReading take(const SharedReading& line);

    /// For a stream that need not be JSON: whether the line starts or goes on with a value as jq
    /// prints it.
    bool is_part(const SharedReading& line) const {
        return !held_.empty() || line->text() == "{" || line->text() == "[";
    }

private:
    std::string held_;
    int depth_ = 0;
};

} // namespace ssd1327::screen
