// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace ssd1327d {

/// Reasons why a client will not see what it asked for, though its call succeeded.
class Warnings {
public:
    /// Keeps the first few, each once.
    void add(std::string warning) {
        constexpr std::size_t most = 8;
        if (all_.size() < most && std::ranges::find(all_, warning) == all_.end()) {
            all_.push_back(std::move(warning));
        }
    }

    const std::vector<std::string>& all() const { return all_; }

private:
    std::vector<std::string> all_;
};

} // namespace ssd1327d
