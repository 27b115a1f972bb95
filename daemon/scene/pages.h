// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/record.h"
#include "base/time.h"

namespace ssd1327d {

/// Which page shows, and when the next one's turn comes.
class Pages {
public:
    /// Empty for none.
    const std::string& current() const { return current_; }
    const std::vector<std::string>& names() const { return names_; }

    /// Sets the pages that have layers, in order. If the current one is gone, the first shows.
    void update(std::vector<std::string> names, Time now);

    /// These two throw CallError.
    void show(std::string_view page, Time now);
    void cycle(int ms, Time now);

    Deadline next_turn() const;
    void turn(Time now);

    void save(RecordWriter& out) const;

    /// Call update() afterwards.
    void restore(const RecordReader& in, Time now);

private:
    std::vector<std::string> names_;
    std::string current_;
    bool blank_ = false; ///< No page shows because a client said so.
    std::chrono::milliseconds period_{0};
    Time since_;
};

} // namespace ssd1327d
