// SPDX-License-Identifier: MIT
#include "keys/devices.h"

#include <dirent.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <span>
#include <utility>

#include "common/program/failure.h"

namespace ssd1327::screen {
namespace {

constexpr const char* input_folder = "/dev/input";

/// A mouse moves along the same axes as the rotary-encoder overlay.
bool is_motion(int type, int code) {
    return type == EV_REL && (code == REL_X || code == REL_Y);
}

void add_presses(const input_event& event, bool from_mouse, std::vector<Press>& presses) {
    constexpr int most_steps = 32;
    if (event.type == EV_KEY) {
        using enum Press::Phase;
        presses.push_back({{EV_KEY, event.code},
                           event.value == 0   ? up
                           : event.value == 2 ? repeat
                                              : down});
    } else if (event.type == EV_REL && !(from_mouse && is_motion(event.type, event.code))) {
        const int steps = std::clamp(event.value, -most_steps, most_steps);
        presses.insert(presses.end(), std::abs(steps), {{EV_REL, event.code, steps > 0 ? 1 : -1}});
    }
}

/// Its release is lost if another program has grabbed the device, or if events were dropped.
bool is_still_down(int fd, int code) {
    constexpr int bits = sizeof(unsigned long) * CHAR_BIT;
    std::array<unsigned long, KEY_CNT / bits> keys{};
    return code < KEY_CNT && ioctl(fd, EVIOCGKEY(sizeof keys), keys.data()) >= 0 &&
           (keys[code / bits] >> code % bits & 1) != 0;
}

} // namespace

KeyDevices::KeyDevices(Loop& loop, Wishes wishes, Listener listener)
    : loop_(loop), wishes_(std::move(wishes)), listener_(std::move(listener)) {
    if (wishes_.keys.empty()) {
        return;
    }
    folder_ = UniqueFd(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    // The folder itself appears only with the first device.
    if (!folder_ || inotify_add_watch(folder_.get(), "/dev", IN_CREATE) < 0) {
        throw system_failure("cannot watch /dev for input devices");
    }
    folder_watch_.emplace(loop, folder_.get(), [this] { scan(); });
    scan();
}

bool KeyDevices::empty() const {
    return std::ranges::none_of(devices_,
                                [](const auto& each) { return each.second.has_wanted_key; });
}

void KeyDevices::grab(bool grabs) {
    if (std::exchange(grabs_, grabs) != grabs) {
        for (const auto& [path, device] : devices_) {
            apply_grab(device);
        }
    }
}

/// If another program has the device, that is no fault.
void KeyDevices::apply_grab(const Device& device) const {
    if (device.has_wanted_key && !device.is_keyboard) {
        ioctl(device.fd.get(), EVIOCGRAB, grabs_ ? 1UL : 0UL);
    }
}

void KeyDevices::scan() {
    std::array<char, 4096> ignored;
    while (read(folder_.get(), ignored.data(), ignored.size()) > 0) {
    }
    // udev gives a node its group after the kernel has made it.
    inotify_add_watch(folder_.get(), input_folder, IN_CREATE | IN_ATTRIB);
    const Handle<DIR, closedir> folder(opendir(input_folder));
    while (const dirent* entry = folder ? readdir(folder.get()) : nullptr) {
        const std::string path = std::string(input_folder) + '/' + entry->d_name;
        if (std::string_view(entry->d_name).starts_with("event") && !devices_.contains(path)) {
            open_device(path);
        }
    }
}

void KeyDevices::open_device(const std::string& path) {
    UniqueFd fd(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    denied_ = denied_ || (!fd && (errno == EACCES || errno == EPERM));
    libevdev* made = nullptr;
    if (!fd || libevdev_new_from_fd(fd.get(), &made) < 0) {
        return;
    }
    const Handle<libevdev, libevdev_free> state(made);
    const auto has_key = [&](int code) { return libevdev_has_event_code(made, EV_KEY, code) != 0; };
    const bool is_mouse = has_key(BTN_LEFT);
    const bool is_keyboard = std::ranges::all_of(std::array{KEY_Q, KEY_Z, KEY_LEFTSHIFT}, has_key);
    const bool has_wanted_key = std::ranges::any_of(wishes_.keys, [&](Key key) {
        return libevdev_has_event_code(made, key.type, key.code) != 0 &&
               !(is_mouse && is_motion(key.type, key.code));
    });
    const bool may_get_keys = libevdev_has_event_type(made, EV_KEY) != 0 &&
                              libevdev_has_event_type(made, EV_ABS) == 0 && !is_mouse &&
                              !is_keyboard;
    if (!(has_wanted_key || may_get_keys) || (is_keyboard && !wishes_.keyboards)) {
        return;
    }
    Device& device = devices_[path];
    device.fd = std::move(fd);
    device.is_mouse = is_mouse;
    device.is_keyboard = is_keyboard;
    device.has_wanted_key = has_wanted_key;
    apply_grab(device);
    device.watch.emplace(loop_, device.fd.get(), [this, path] { read_device(path); }).put_first();
}

/// Not through libevdev, which drops the codes that the device did not have when it was opened.
void KeyDevices::read_device(const std::string& path) {
    Device& device = devices_.at(path);
    std::array<input_event, 128> events;
    const ssize_t bytes = read(device.fd.get(), events.data(), sizeof events);
    if (bytes == 0 || (bytes < 0 && errno != EAGAIN)) {
        devices_.erase(path);
        scan(); // A new device may have taken its name.
        return;
    }
    std::vector<Press> presses;
    for (const input_event& event :
         std::span(events).first(std::max<ssize_t>(bytes, 0) / sizeof(input_event))) {
        add_presses(event, device.is_mouse, presses);
    }
    device.has_wanted_key =
        device.has_wanted_key || std::ranges::any_of(presses, [&](const Press& press) {
            return std::ranges::count(wishes_.keys, press.key) > 0;
        });
    if (device.has_wanted_key && !presses.empty()) {
        std::ranges::for_each(presses, [&](const Press& press) { time_hold(device, press); });
        listener_(presses);
    }
}

void KeyDevices::time_hold(Device& device, const Press& press) {
    const Key key = press.key;
    if (press.phase == Press::Phase::up) {
        device.holds.erase(key.code);
    } else if (press.phase == Press::Phase::down && !key.is_encoder()) {
        const auto on_time = [this, key, fd = device.fd.get()] {
            if (is_still_down(fd, key.code)) {
                listener_({{key, Press::Phase::held}});
            }
        };
        device.holds.try_emplace(key.code, loop_, on_time)
            .first->second.after(std::chrono::seconds(1));
    }
}

} // namespace ssd1327::screen
