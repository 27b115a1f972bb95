// SPDX-License-Identifier: MIT
#include "common/program/warner.h"

#include "common/program/messages.h"

namespace ssd1327 {

void Warner::warn(const std::string& warning) {
    // A feed that runs for months must not fill the memory or the log.
    constexpr std::size_t most = 50;
    if (warned_.size() < most && warned_.insert(warning).second) {
        complain("warning: " + warning);
    }
}

void Warner::pass_on(client::Display& display) {
    try {
        for (const std::string& warning : display.take_warnings()) {
            warn(warning);
        }
    } catch (const client::Error& error) {
        // An older daemon has no such call.
        if (error.kind() != client::Error::Kind::failed) {
            throw;
        }
    }
}

void Warner::warn_if_dark(client::Display& display, const client::Properties& panel) {
    const auto mode = std::get<std::string>(panel.at("Mode"));
    if (mode.starts_with("all-")) {
        warn("the panel's mode is " + mode +
             ", which hides the picture; run 'ssd1327ctl mode normal'");
    }
    if (panel.at("Power") == client::Value("on")) {
        return;
    }
    display.sync(); // The drawing may be waking the panel.
    const client::Properties now = display.panel_properties();
    if (now.at("Power") == client::Value("on")) {
        return;
    }
    if (now.contains("Night") && now.at("Night") == client::Value(true)) {
        warn("the panel is dark for the night; 'ssd1327ctl wake' lights it for a while");
    } else if (now.at("Dimmed") == client::Value(false)) {
        warn("the panel is dark; the drawing shows after 'ssd1327ctl power on'");
    }
}

void Warner::check_panel(client::Display& display, bool drew) {
    const client::Properties panel = display.panel_properties();
    if (panel.at("Healthy") == client::Value(false)) {
        throw client::Error(client::Error::Kind::panel_fault,
                            std::get<std::string>(panel.at("LastError")));
    }
    if (drew) {
        warn_if_dark(display, panel);
    }
}

} // namespace ssd1327
