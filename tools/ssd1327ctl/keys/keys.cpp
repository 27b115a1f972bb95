// SPDX-License-Identifier: MIT
#include "keys/keys.h"

#include <dirent.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <sys/inotify.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>

#include "base/failure.h"

namespace ssd1327ctl {
namespace {

constexpr const char* input_folder = "/dev/input";

/// A mouse moves along the same axes as the rotary-encoder overlay.
bool is_mouse_motion(const libevdev* device, int type, int code) {
    return type == EV_REL && (code == REL_X || code == REL_Y) &&
           libevdev_has_event_code(device, EV_KEY, BTN_LEFT) != 0;
}

bool is_keyboard(const libevdev* device) {
    return std::ranges::all_of(std::array{KEY_Q, KEY_Z, KEY_LEFTSHIFT}, [&](int code) {
        return libevdev_has_event_code(device, EV_KEY, code) != 0;
    });
}

/// Returns false if the device is gone.
bool read_presses(libevdev* device, std::vector<Press>& presses) {
    constexpr int most_steps = 32;
    input_event event{};
    int result = 0;
    // After the kernel has dropped events, the next normal read skips libevdev's made-up ones.
    while ((result = libevdev_next_event(device, LIBEVDEV_READ_FLAG_NORMAL, &event)) >= 0) {
        if (event.type == EV_KEY && event.value != 0) {
            presses.push_back({{EV_KEY, event.code}, event.value == 2});
        } else if (event.type == EV_REL && !is_mouse_motion(device, event.type, event.code)) {
            const int steps = std::clamp(event.value, -most_steps, most_steps);
            presses.insert(presses.end(), std::abs(steps),
                           {{EV_REL, event.code, steps > 0 ? 1 : -1}});
        }
    }
    return result == -EAGAIN;
}

} // namespace

std::optional<Key> key_named(std::string_view name) {
    const int direction = name.ends_with('+') ? 1 : name.ends_with('-') ? -1 : 0;
    std::string upper(name.substr(0, name.size() - std::abs(direction)));
    std::ranges::transform(upper, upper.begin(), [](unsigned char c) { return std::toupper(c); });
    const Key key{libevdev_event_type_from_code_name(upper.c_str()),
                  libevdev_event_code_from_code_name(upper.c_str()), direction};
    const bool known = key.type == EV_REL || (key.type == EV_KEY && direction == 0);
    return known ? std::optional(key) : std::nullopt;
}

void KeyDevices::free_state(libevdev* state) {
    libevdev_free(state);
}

KeyDevices::KeyDevices(Wishes wishes) : wishes_(std::move(wishes)) {
    if (wishes_.keys.empty()) {
        return;
    }
    folder_watch_ = ssd1327::UniqueFd(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    // The folder itself appears only with the first device.
    if (!folder_watch_ || inotify_add_watch(folder_watch_.get(), "/dev", IN_CREATE) < 0) {
        throw system_failure("cannot watch /dev for input devices");
    }
    scan();
}

void KeyDevices::scan() {
    // udev gives a node its group after the kernel has made it.
    inotify_add_watch(folder_watch_.get(), input_folder, IN_CREATE | IN_ATTRIB);
    const ssd1327::Handle<DIR, closedir> folder(opendir(input_folder));
    while (const dirent* entry = folder ? readdir(folder.get()) : nullptr) {
        const std::string path = std::string(input_folder) + '/' + entry->d_name;
        if (std::string_view(entry->d_name).starts_with("event") && !devices_.contains(path)) {
            open_device(path);
        }
    }
}

void KeyDevices::open_device(const std::string& path) {
    ssd1327::UniqueFd fd(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    denied_ = denied_ || (!fd && (errno == EACCES || errno == EPERM));
    libevdev* state = nullptr;
    if (!fd || libevdev_new_from_fd(fd.get(), &state) < 0) {
        return;
    }
    Device device{std::move(fd), decltype(Device::state)(state)};
    const auto has = [&](Key key) {
        return libevdev_has_event_code(state, key.type, key.code) != 0 &&
               !is_mouse_motion(state, key.type, key.code);
    };
    if (std::ranges::none_of(wishes_.keys, has) || (is_keyboard(state) && !wishes_.keyboards)) {
        return;
    }
    if (wishes_.grab && !is_keyboard(state)) {
        libevdev_grab(state, LIBEVDEV_GRAB);
    }
    devices_.emplace(path, std::move(device));
}

void KeyDevices::prepare(PollSet& polls) const {
    polls.watch(folder_watch_.get());
    for (const auto& [path, device] : devices_) {
        polls.watch(device.fd.get());
    }
}

std::vector<Press> KeyDevices::read(const PollSet& polls) {
    std::vector<Press> presses;
    const auto removed = std::erase_if(devices_, [&](const auto& entry) {
        const int events = polls.events(entry.second.fd.get());
        return events != 0 &&
               (!read_presses(entry.second.state.get(), presses) || (events & POLLHUP) != 0);
    });
    // A new device may have taken the name of one that has gone.
    if (removed > 0 || polls.events(folder_watch_.get()) != 0) {
        std::array<char, 4096> ignored;
        while (::read(folder_watch_.get(), ignored.data(), ignored.size()) > 0) {
        }
        scan();
    }
    return presses;
}

} // namespace ssd1327ctl
