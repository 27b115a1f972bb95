// SPDX-License-Identifier: MIT
#pragma once

#include "preview/subject.h"

namespace ssd1327::screen {

/// A running daemon's panel, which is only looked at.
class LivePanel final : public Subject {
public:
    /// Throws if there is no daemon. Later looks do not start one that has been stopped.
    explicit LivePanel(const client::Address& address)
        : name_(address.name.empty() ? "ssd1327d" : address.name),
          display_({address.session, address.name, false}) {
        client::Display(address).size();
    }

    std::string title() const override { return name_; }

    Strips glasses() override {
        return {{name_,
                 std::get<bool>(display_.panel_properties().at("Round")),
                 {{std::get<std::string>(display_.scene_properties().at("Page")),
                   take_screenshot(display_)}}}};
    }

private:
    std::string name_;
    client::Display display_;
};

} // namespace ssd1327::screen
