// SPDX-License-Identifier: MIT
#include "keys/press.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "common/program/failure.h"
#include "common/text/text.h"

namespace ssd1327::screen {

std::vector<Press> presses_from(std::string_view words) {
    constexpr std::string_view suffix = ":hold";
    std::vector<Press> presses;
    std::string text(words);
    std::ranges::replace(text, ',', ' ');
    std::istringstream stream(text);
    for (std::string word; stream >> word;) {
        const bool holds = lowercase(word).ends_with(suffix);
        const auto key = key_named(word.substr(0, word.size() - (holds ? suffix.size() : 0)));
        if (!key || (key->is_encoder() && (holds || key->direction == 0))) {
            throw Failure(Status::usage,
                          fmt::format("there is no key \"{}\"; write keys such as KEY_DOWN, "
                                      "KEY_ENTER:hold or, for a step of an encoder, REL_X+",
                                      excerpt(word)));
        }
        presses.push_back({*key});
        if (holds) {
            presses.push_back({*key, Press::Phase::held});
        }
        if (!key->is_encoder()) {
            presses.push_back({*key, Press::Phase::up});
        }
    }
    return presses;
}

} // namespace ssd1327::screen
