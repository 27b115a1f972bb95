// SPDX-License-Identifier: MIT
#pragma once

#include "file/screen.h"
#include "keys/commands.h"
#include "keys/devices.h"
#include "output/output.h"

namespace ssd1327::screen {

/// For a screen that is only tried out.
struct KeyOptions {
    bool opens_devices = true;
    /// If set, no command or request is run. This is given each as a line, such as
    /// `VALUE=50 mpc volume "$VALUE"`, and it counts as a success.
    Pretend pretend;
};

/// Does what the keys of a screen ask for.
class Bindings {
public:
    /// Brings the link up to date, and then makes the calls. It skips them while the daemon is
    /// away.
    using WithDaemon = std::function<void(const Callback& calls)>;

    Bindings(Loop& loop, Link& link, Output& output, WithDaemon with_daemon,
             const KeyOptions& options)
        : loop_(loop),
          link_(link),
          output_(output),
          with_daemon_(std::move(with_daemon)),
          opens_devices_(options.opens_devices),
          commands_(loop, options.pretend) {}

    /// Commands that are running go on.
    void adopt(const Screen& screen);
    /// The presses may also come from no device. The panel is up to date when it returns.
    void take(const std::vector<Press>& presses);

private:
    void turn_page(std::string& page, bool forwards);

    Loop& loop_;
    Link& link_;
    Output& output_;
    WithDaemon with_daemon_;
    bool opens_devices_;
    std::vector<Binding> bindings_;
    std::string folder_;
    std::optional<KeyDevices> devices_;
    KeyCommands commands_;
};

} // namespace ssd1327::screen
