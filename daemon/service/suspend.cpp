// SPDX-License-Identifier: MIT
#include "service/suspend.h"

#include "base/log.h"

namespace ssd1327d {
namespace {

constexpr const char* logind_name = "org.freedesktop.login1";
constexpr const char* logind_path = "/org/freedesktop/login1";
constexpr const char* logind_manager = "org.freedesktop.login1.Manager";

} // namespace

Suspend::Suspend(sd_bus* bus, Pipeline& pipeline) : bus_(bus), pipeline_(pipeline) {
    match_ = make_slot(sd_bus_match_signal, bus, logind_name, logind_path, logind_manager,
                       "PrepareForSleep", handler<Suspend, &Suspend::prepare_for_sleep>, this);
    request_lock();
}

void Suspend::request_lock() {
    request_ = make_slot(sd_bus_call_method_async, bus_, logind_name, logind_path, logind_manager,
                         "Inhibit", handler<Suspend, &Suspend::lock_granted>, this, "ssss", "sleep",
                         log::identifier, "Switching the OLED panel off", "delay");
}

void Suspend::lock_granted(sd_bus_message* reply) {
    if (const sd_bus_error* error = sd_bus_message_get_error(reply)) {
        log::print(LOG_DEBUG, "no-inhibitor", "Suspend will not wait for the panel: {}",
                   error->name);
        return;
    }
    lock_ = dbus::read<ssd1327::UniqueFd>(reply);
}

void Suspend::prepare_for_sleep(sd_bus_message* signal) {
    // The broker checks the sender of a broadcast against the match, but anybody can address us.
    if (sd_bus_message_get_destination(signal) != nullptr) {
        return;
    }
    suspending_ = dbus::read<bool>(signal);
    pipeline_.controls().set_suspended(suspending_);
    if (suspending_) {
        pipeline_.when_flushed([this](const Report&) {
            if (suspending_) {
                lock_ = {};
            }
        });
        return;
    }
    pipeline_.check_clock();
    // The board may have cut the module's supply meanwhile.
    pipeline_.when_flushed([](const Report&) {}, &ExtraSteps::reset);
    request_lock();
}

} // namespace ssd1327d
