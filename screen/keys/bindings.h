// SPDX-License-Identifier: MIT
#pragma once

#include "file/screen.h"
#include "keys/devices.h"
#include "menus/screen_menu.h"
#include "output/output.h"

namespace ssd1327::screen {

class Values;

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

    Bindings(Loop& loop, Network& network, Link& link, Output& output, WithDaemon with_daemon,
             const KeyOptions& options);

    /// Commands that are running go on, and a menu closes. Both must last until the next call.
    void adopt(const Screen& screen, const Values& values);
    /// The presses may also come from no device. The panel is up to date when it returns.
    void take(const std::vector<Press>& presses);

    /// Makes the layers of the menu match its values. Throws client::Error.
    void show_menu();
    /// Some layer has gone, perhaps one of the menu's.
    void check_layers() { menu_.check_layers(); }
    /// Nobody should work a menu that does not show.
    void lose_daemon();

private:
    enum class Gesture { press, hold };

    std::optional<Gesture> gesture_of(const Press& press);
    bool can_be_held(Key key) const;
    void work_menu(Key key, Gesture gesture);
    void act(Key key, Gesture gesture, std::string& page);
    void turn_page(std::string& page, bool forwards);
    void tell_failure(const std::string& title, const std::string& cause);

    Loop& loop_;
    Link& link_;
    Output& output_;
    WithDaemon with_daemon_;
    bool opens_devices_;
    std::vector<Binding> bindings_;
    std::optional<KeyDevices> devices_;
    Errands errands_;
    ScreenMenu menu_;

    std::vector<Key> undecided_;   ///< They are down, and may yet be held.
    std::optional<Key> repeating_; ///< It went down in the menu.
    Key opener_;                   ///< Of the menu.
    bool one_button_ = false;
};

} // namespace ssd1327::screen
