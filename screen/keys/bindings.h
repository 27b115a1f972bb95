// SPDX-License-Identifier: MIT
#pragma once

#include "file/screen.h"
#include "keys/commands.h"
#include "keys/devices.h"
#include "output/output.h"

namespace ssd1327::screen {

/// Does what the keys of a screen ask for.
class Bindings {
public:
    /// Brings the link up to date, and then makes the calls. It skips them while the daemon is
    /// away.
    using WithDaemon = std::function<void(const Callback& calls)>;

    Bindings(Loop& loop, Link& link, Output& output, WithDaemon with_daemon)
        : loop_(loop),
          link_(link),
          output_(output),
          with_daemon_(std::move(with_daemon)),
          commands_(loop) {}

    /// Commands that are running go on.
    void adopt(const Screen& screen);

private:
    void on_presses(const std::vector<Press>& presses);
    void turn_page(std::string& page, bool forwards);

    Loop& loop_;
    Link& link_;
    Output& output_;
    WithDaemon with_daemon_;
    std::vector<Binding> bindings_;
    std::string folder_;
    std::optional<KeyDevices> devices_;
    KeyCommands commands_;
};

} // namespace ssd1327::screen
