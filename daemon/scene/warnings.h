// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <ssd1327/geometry.h>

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

    void add(const std::optional<std::string>& warning) {
        if (warning) {
            add(*warning);
        }
    }

    const std::vector<std::string>& all() const { return all_; }

private:
    std::vector<std::string> all_;
};

/// What some calls have done, from which SceneModel::explain() finds their warnings.
struct Feedback {
    Warnings warnings;

    /// For the first few canvases that were changed, a box around the changes. It is empty if all
    /// the drawing was outside the canvas.
    std::map<std::string, ssd1327::Rect, std::less<>> changed;

    void add_change(const std::string& layer, ssd1327::Rect box);
    void add(const Feedback& later);
};

} // namespace ssd1327d
