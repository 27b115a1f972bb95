// SPDX-License-Identifier: MIT
#pragma once

#include "call.h"
#include "marshal.h"

namespace ssd1327::client::detail {

inline constexpr const char* properties_interface = "org.freedesktop.DBus.Properties";

/// Makes blocking calls to one daemon, and turns the errors of the bus into Error.
class Connection final : public Sink {
public:
    explicit Connection(const Address& address);

    void send(Call call) override { ask(call); }

    /// Returns the reply.
    Message ask(const Call& call);

    /// Sends the calls in one Scene1.Batch.
    void send_together(const std::vector<Call>& calls);

private:
    Message new_call(const std::string& layer, const char* interface, const char* member);
    Message exchange(const Message& call, const std::string& layer);
    Error translate(const sd_bus_error& error, const std::string& layer) const;

    Address address_;
    std::string destination_;
    Handle<sd_bus, sd_bus_flush_close_unref> bus_;
};

} // namespace ssd1327::client::detail
