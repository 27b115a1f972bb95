// SPDX-License-Identifier: MIT
#include "keys/devices.h"

#include <dirent.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <sys/inotify.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <span>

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
    if (event.type == EV_KEY && event.value != 0) {
        presses.push_back(
            {{EV_KEY, event.code}, event.value == 2 ? Press::Phase::repeat : Press::Phase::down});
    } else if (event.type == EV_REL && !(from_mouse && is_motion(event.type, event.code))) {
        const int steps = std::clamp(event.value, -most_steps, most_steps);
        presses.insert(presses.end(), std::abs(steps), {{EV_REL, event.code, steps > 0 ? 1 : -1}});
    }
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
    if (wishes_.grab && has_wanted_key && !is_keyboard) {
        libevdev_grab(made, LIBEVDEV_GRAB);
    }
    Device& device = devices_[path];
    device.fd = std::move(fd);
    device.is_mouse = is_mouse;
    device.has_wanted_key = has_wanted_key;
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
        listener_(presses);
    }
}

} // namespace ssd1327::screen
