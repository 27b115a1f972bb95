// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "call.h"
#include "common/dbus/codec.h"

namespace ssd1327::client::detail {

inline constexpr const char* properties_interface = "org.freedesktop.DBus.Properties";

/// An a{sv}. A newer daemon may have properties of a type that Value does not have.
using RawProperties = std::map<std::string, std::optional<Value>>;

Properties known_properties(const RawProperties& raw);

/// Makes blocking calls to one daemon, and turns every failure into an Error.
class Connection final : public Sink {
public:
    explicit Connection(const Address& address);

    void send(Call call) override { ask<std::tuple<>>(call); }

    template <typename Result>
    Result ask(const Call& call) {
        Result result;
        exchange(
            call, [&](sd_bus_message* message) { append_arguments(message, call); },
            [&](sd_bus_message* reply) { result = dbus::read<Result>(reply); });
        return result;
    }

    /// Sends the calls as one batch.
    void send_together(const std::vector<Call>& calls);
    void post_together(const std::vector<Call>& calls);

    int watch();
    Changes take_changes();
    bool take_layer_removal() { return std::exchange(layer_removed_, false); }

private:
    using Step = std::function<void(sd_bus_message*)>;

    static void append_arguments(sd_bus_message* message, const Call& call);
    dbus::Message new_message(const Call& call);
    /// With an empty `read_reply`, it does not wait.
    void exchange(const Call& call, const Step& write, const Step& read_reply);
    Error lost() const;
    Error translate(const sd_bus_error& error, const std::string& layer) const;

    Address address_;
    std::string destination_;
    Handle<sd_bus, sd_bus_flush_close_unref> bus_;
    bool watching_ = false;
    Changes changes_;
    bool layer_removed_ = false;
};

} // namespace ssd1327::client::detail
