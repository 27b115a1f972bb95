// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/os/clock.h"

namespace ssd1327::screen {

/// Remembers which alerts have had their time in front. The daemon knows that only of layers, but
/// an alert may move to another layer, go missing for a while, or outlast the daemon.
class Alerts {
public:
    struct Place {
        std::string layer;
        std::string page;

        friend bool operator==(const Place&, const Place&) = default;
    };
    using Places = std::map<std::uint64_t, Place>; ///< By Value::alert.

    /// The page that shows, and whether it is a pop-up.
    struct Front {
        std::string page;
        bool is_popup = false;
    };

    /// Takes the alerts that show now. Returns the layers that one of them has newly come to.
    std::vector<std::string> update(const Places& places, const Front& front);
    bool is_put_away(std::uint64_t alert) const { return known_.at(alert).put_away; }

    /// Whether an alert has been raised since the last call.
    bool take_new() { return std::exchange(has_new_, false); }
    /// Puts all away. If one was in front, it returns the page that it had covered.
    std::optional<std::string> put_away(const Front& front);

private:
    struct Known {
        std::optional<Place> place; ///< Empty while it does not show.
        Instant placed;
        bool put_away = false;
    };

    bool is_of_an_alert(const std::string& page) const;

    std::map<std::uint64_t, Known> known_;
    std::string covered_page_;
    bool has_new_ = false;
};

} // namespace ssd1327::screen
