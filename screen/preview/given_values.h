// SPDX-License-Identifier: MIT
#pragma once

#include "file/screen.h"

namespace ssd1327::screen {

/// The values of --set, which stand in for sources.
class GivenValues {
public:
    /// Each is NAME=JSON. Throws a usage Failure.
    explicit GivenValues(const std::vector<std::string>& settings);

    /// Throws a usage Failure for a name that is not that of a source, a row or a built-in reading.
    void apply_to(Screen& screen) const;

private:
    struct Given {
        std::string reading;
        bool is_json = false;
    };

    static void replace_value(Origin& origin, const Given& given);
    static void replace_source(Origin& origin, const Given& given);

    std::map<std::string, Given> values_;
};

} // namespace ssd1327::screen
