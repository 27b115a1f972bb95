// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <set>
#include <string>

namespace ssd1327 {

/// Tells the user why what was drawn may not show. Each warning is printed once.
class Warner {
public:
    void warn(const std::string& warning);

    /// The daemon's reasons, such as a missing font.
    void pass_on(client::Display& display);

    /// Throws a panel_fault if the panel has one. After a drawing, it warns if the panel is dark.
    void check_panel(client::Display& display, bool drew);

private:
    void warn_if_dark(client::Display& display, const client::Properties& panel);

    std::set<std::string> warned_;
};

} // namespace ssd1327
