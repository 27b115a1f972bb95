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

/// Without flags: only a privileged caller may set it, and a change is not signalled.
template <typename T, std::size_t N>
Member log_setting(const char* name, T& value, const std::array<Named<T>, N>& names) {
    return property(
               name, [&] { return std::string(name_of(names, value)); },
               [&, name](Call&, std::string_view text) { value = value_of(names, name, text); })
        .with_flags(0);
}

std::vector<Member> log_members() {
    return {
        log_setting("LogLevel", log::filter().level, log_level_names),
        log_setting("LogTarget", log::filter().target, log_target_names),
        property("SyslogIdentifier", [] { return std::string(log::identifier); })
            .with_flags(SD_BUS_VTABLE_PROPERTY_CONST),
    };
}

} // namespace

LogControl::LogControl(sd_bus* bus)
    : interface_(bus, "org.freedesktop.LogControl1", log_members(), {}) {
    interface_.serve_at("/org/freedesktop/LogControl1");
}

} // namespace ssd1327d
