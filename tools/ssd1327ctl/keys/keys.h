// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/poll_set.h"
#include "common/os/handle.h"
#include "common/os/unique_fd.h"

struct libevdev;

namespace ssd1327ctl {

/// A key, or a step of a rotary encoder, in evdev's numbers.
struct Key {
    int type = 0; ///< EV_KEY or EV_REL.
    int code = 0;
    int direction = 0; ///< An encoder's: 1 or -1.

    friend bool operator==(Key, Key) = default;
};

/// Reads "KEY_ENTER", "BTN_0", "REL_X+" or "REL_X-", in any case. "REL_X" has the direction 0.
std::optional<Key> key_named(std::string_view name);

struct Press {
    Key key;
    bool repeat = false; ///< The key is held down.
};

/// The input devices that have one of the wanted keys, also those that are plugged in later.
class KeyDevices {
public:
    struct Wishes {
        std::vector<Key> keys;
        bool keyboards = true; ///< Whether to read full keyboards too.
        bool grab = false;     ///< Keeps the keys from other programs, except a keyboard's.

        friend bool operator==(const Wishes&, const Wishes&) = default;
    };

    explicit KeyDevices(Wishes wishes);

    const Wishes& wishes() const { return wishes_; }
    bool empty() const { return devices_.empty(); }
    /// Whether a device could not be opened for lack of permission.
    bool denied() const { return denied_; }

    void prepare(PollSet& polls) const;
    /// All presses on those devices, also of keys that are not wanted.
    std::vector<Press> read(const PollSet& polls);

private:
    static void free_state(libevdev* state);

    struct Device {
        ssd1327::UniqueFd fd;
        ssd1327::Handle<libevdev, free_state> state;
    };

    void scan();
    void open_device(const std::string& path);

    Wishes wishes_;
    ssd1327::UniqueFd folder_watch_;
    std::map<std::string, Device> devices_;
    bool denied_ = false;
};

} // namespace ssd1327ctl
