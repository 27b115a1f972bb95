// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "base/loop.h"
#include "common/os/unique_fd.h"
#include "keys/press.h"

namespace ssd1327::screen {

/// The input devices that have one of the wanted keys, also those that are plugged in later.
class KeyDevices {
public:
    struct Wishes {
        std::vector<Key> keys;
        bool keyboards = true; ///< Whether to read full keyboards too.

        friend bool operator==(const Wishes&, const Wishes&) = default;
    };

    /// Is given all presses on those devices, also of keys that are not wanted. It comes before
    /// other events that are due at the same time.
    using Listener = std::function<void(const std::vector<Press>&)>;

    KeyDevices(Loop& loop, Wishes wishes, Listener listener);

    const Wishes& wishes() const { return wishes_; }
    /// Keeps the keys from other programs, except a keyboard's.
    void grab(bool grabs);
    /// Whether no device has a wanted key.
    bool empty() const;
    /// Whether a device could not be opened for lack of permission.
    bool denied() const { return denied_; }

private:
    struct Device {
        UniqueFd fd;
        std::optional<ReadWatch> watch;
        std::map<int, Timer> holds; ///< For the keys that are down, by their codes.
        bool is_mouse = false;
        bool is_keyboard = false;
        /// If not, it is a remote, which may get such a key when its keymap is loaded.
        bool has_wanted_key = false;
    };

    void scan();
    void open_device(const std::string& path);
    void read_device(const std::string& path);
    void time_hold(Device& device, const Press& press);
    void apply_grab(const Device& device) const;

    Loop& loop_;
    Wishes wishes_;
    Listener listener_;
    UniqueFd folder_;
    std::optional<ReadWatch> folder_watch_;
    std::map<std::string, Device> devices_;
    bool grabs_ = false;
    bool denied_ = false;
};

} // namespace ssd1327::screen
