// SPDX-License-Identifier: MIT
#include "service/log_control.h"

#include "base/log.h"
#include "base/names.h"

namespace ssd1327d {
namespace {

constexpr auto log_level_names = std::to_array<Named<int>>({
    {"emerg", LOG_EMERG},
    {"alert", LOG_ALERT},
    {"crit", LOG_CRIT},
    {"err", LOG_ERR},
    {"warning", LOG_WARNING},
    {"notice", LOG_NOTICE},
    {"info", LOG_INFO},
    {"debug", LOG_DEBUG},
});

constexpr auto log_target_names = std::to_array<Named<log::Target>>({
    {"console", log::Target::console},
    {"journal", log::Target::journal},
    {"null", log::Target::null},
});

} // namespace

LogControl::LogControl(sd_bus* bus) {
    using Self = LogControl;
    static const sd_bus_vtable members[] = {
        SD_BUS_VTABLE_START(0),
        SD_BUS_WRITABLE_PROPERTY("LogLevel", "s", property<&Self::get_level>,
                                 property<&Self::set_level>, 0, 0),
        SD_BUS_WRITABLE_PROPERTY("LogTarget", "s", property<&Self::get_target>,
                                 property<&Self::set_target>, 0, 0),
        SD_BUS_PROPERTY("SyslogIdentifier", "s", property<&Self::get_identifier>, 0,
                        SD_BUS_VTABLE_PROPERTY_CONST),
        SD_BUS_VTABLE_END,
    };
    object_ = add_object(bus, "/org/freedesktop/LogControl1", "org.freedesktop.LogControl1",
                         members, this);
}

void LogControl::get_level(sd_bus_message* reply) {
    check(sd_bus_message_append(reply, "s", name_of(log_level_names, log::filter().level)));
}

void LogControl::set_level(sd_bus_message* value) {
    log::filter().level = value_of(log_level_names, "LogLevel", read_text(value));
}

void LogControl::get_target(sd_bus_message* reply) {
    check(sd_bus_message_append(reply, "s", name_of(log_target_names, log::filter().target)));
}

void LogControl::set_target(sd_bus_message* value) {
    log::filter().target = value_of(log_target_names, "LogTarget", read_text(value));
}

void LogControl::get_identifier(sd_bus_message* reply) {
    check(sd_bus_message_append(reply, "s", log::identifier));
}

} // namespace ssd1327d
