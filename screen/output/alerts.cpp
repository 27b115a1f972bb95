// SPDX-License-Identifier: MIT
#include "output/alerts.h"

#include <algorithm>

namespace ssd1327::screen {

bool Alerts::is_of_an_alert(const std::string& page) const {
    return std::ranges::any_of(known_, [&](const auto& each) {
        return each.second.place && each.second.place->page == page && !each.second.put_away;
    });
}

std::vector<std::string> Alerts::update(const Places& places, const Front& front) {
    constexpr std::size_t most_remembered = 1000;
    // The daemon tells of a new page a little after it has answered the call.
    constexpr std::chrono::milliseconds time_to_tell{250};
    const Instant now = Instant::clock::now();
    const bool none_in_front = !front.is_popup && !is_of_an_alert(front.page);
    for (auto& [alert, known] : known_) {
        const auto next = places.find(alert);
        if (known.place && (next == places.end() || next->second != *known.place)) {
            known.put_away = known.put_away || (none_in_front && now > known.placed + time_to_tell);
            known.place.reset();
        }
    }
    std::vector<std::string> layers;
    for (const auto& [alert, place] : places) {
        const auto [known, is_new] = known_.try_emplace(alert);
        has_new_ = has_new_ || is_new;
        if (!known->second.place) {
            known->second.place = place;
            known->second.placed = now;
            covered_page_ = none_in_front ? front.page : covered_page_;
        }
        if (is_new) {
            layers.push_back(place.layer);
        }
    }
    std::erase_if(known_, [&](const auto& each) {
        return known_.size() > most_remembered && !each.second.place;
    });
    return layers;
}

std::optional<std::string> Alerts::put_away(const Front& front) {
    const bool was_in_front = is_of_an_alert(front.page);
    for (auto& [alert, known] : known_) {
        known.put_away = known.put_away || was_in_front;
    }
    return was_in_front ? std::optional(covered_page_) : std::nullopt;
}

} // namespace ssd1327::screen
