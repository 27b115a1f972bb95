// SPDX-License-Identifier: MIT
#include "hardware/verify/trial.h"

#include <fmt/core.h>
#include <systemd/sd-bus.h>

#include <algorithm>
#include <csignal>
#include <thread>

#include "common/dbus/names.h"
#include "common/hardware/config_names.h"
#include "common/os/handle.h"
#include "common/program/failure.h"
#include "common/program/input.h"
#include "hardware/config_file.h"

namespace ssd1327::ctl::verify {
namespace {

/// Throws Failure unless this user can send it a signal.
pid_t daemon_process(const client::Address& address) {
    sd_bus* opened = nullptr;
    const int result = address.session ? sd_bus_open_user(&opened) : sd_bus_open_system(&opened);
    const ssd1327::Handle<sd_bus, sd_bus_flush_close_unref> bus(opened);
    sd_bus_creds* found = nullptr;
    if (result >= 0) {
        sd_bus_get_name_creds(bus.get(), ssd1327::dbus::bus_name(address.name).c_str(),
                              SD_BUS_CREDS_PID, &found);
    }
    const ssd1327::Handle<sd_bus_creds, sd_bus_creds_unref> credentials(found);
    pid_t pid = 0;
    // In a container, the number that the bus gives may be another process's.
    if (!credentials || sd_bus_creds_get_pid(found, &pid) < 0 || ::kill(pid, 0) != 0 ||
        Input(fmt::format("/proc/{}/comm", pid)).read_all(64) != "ssd1327d\n") {
        throw Failure(Status::access_denied,
                      "cannot make the daemon reload; run this with sudo, on the daemon's machine");
    }
    return pid;
}

} // namespace

Trial::Trial(Context& context, std::string path)
    : context_(context),
      path_(std::move(path)),
      old_hardware_(hardware()),
      old_rotation_(rotation()) {}

std::string Trial::obstacle(const std::vector<Setting>& settings) const {
    if (std::error_code error; !std::filesystem::exists(path_, error) && !error) {
        return path_ + " does not exist; name the daemon's config with --config";
    }
    try {
        check_writable(path_);
        with_settings(read_config(path_), path_, settings);
        daemon_process(context_.address());
        return {};
    } catch (const std::runtime_error& error) {
        return error.what();
    }
}

void Trial::apply(const std::vector<Setting>& settings) {
    client::Options expected;
    int degrees = rotation();
    for (const Setting& setting : settings) {
        if (setting.key == ssd1327::config_key::rotation) {
            degrees = std::stoi(setting.value);
        } else {
            expected[setting.key] = setting.value;
        }
    }
    const std::string text = with_settings(read_config(path_), path_, settings);
    if (!changed()) {
        copy_ = keep_copy(path_);
    }
    replace_file(path_, text);
    reload(expected, degrees);
}

void Trial::undo() {
    if (changed()) {
        replace_file(path_, read_config(copy_));
        std::filesystem::remove(std::exchange(copy_, {}));
        reload(old_hardware_, old_rotation_);
    }
}

void Trial::reload(const client::Options& expected, int degrees) {
    using namespace std::chrono_literals;
    client::Display& display = context_.display();
    ::kill(daemon_process(context_.address()), SIGHUP);
    for (int tries = 0; !std::ranges::includes(hardware(), expected); ++tries) {
        if (tries == 100) {
            throw Failure(Status::failure,
                          fmt::format("the daemon did not take the change to {}. See its log; if "
                                      "it runs from another file, name that with --config",
                                      path_));
        }
        std::this_thread::sleep_for(20ms);
    }
    // A reload leaves a client's rotation alone if the file's has not changed.
    if (rotation() != degrees) {
        display.set_rotation(degrees);
    }
}

client::Options Trial::hardware() const {
    client::Options values = context_.display().hardware();
    values.emplace(ssd1327::config_key::profile,
                   std::get<std::string>(context_.display().panel_properties().at("Profile")));
    return values;
}

int Trial::rotation() const {
    return std::get<int>(context_.display().panel_properties().at("Rotation"));
}

} // namespace ssd1327::ctl::verify
