// SPDX-License-Identifier: MIT
#include "file/screen.h"

#include <set>

namespace ssd1327::screen {

std::vector<std::size_t> Screen::inputs_of(const Origin& origin) const {
    std::vector<std::size_t> inputs = origin.jq ? origin.jq->uses : std::vector<std::size_t>();
    for (std::size_t i = 0; i < sources.size(); ++i) {
        if (origin.source == sources[i].spec()) {
            inputs.push_back(i);
        }
    }
    return inputs;
}

std::vector<const NamedSource*> Screen::behind(const std::vector<std::size_t>& indexes) const {
    std::vector<const NamedSource*> all;
    // Each comes after those that it uses, so the last is never met again.
    for (std::set left(indexes.begin(), indexes.end()); !left.empty();
         left.erase(std::prev(left.end()))) {
        all.push_back(&sources[*left.rbegin()]);
        const std::vector<std::size_t> inputs = inputs_of(*all.back());
        left.insert(inputs.begin(), inputs.end());
    }
    return all;
}

} // namespace ssd1327::screen
