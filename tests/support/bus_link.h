// SPDX-License-Identifier: MIT
#pragma once

#include <sys/socket.h>

#include <array>

#include "scene/layer.h"
#include "service/bus.h"

namespace ssd1327d {

/// OpenFrames for a test that has no event loop.
inline ssd1327::UniqueFd refuse_frames(const Caller&, const std::string&) {
    throw CallError(CallError::Kind::not_supported, "this test has no sockets");
}

/// Two ends of a connection without a broker.
struct Link {
    using End = ssd1327::Handle<sd_bus, sd_bus_close_unref>;

    Link() {
        std::array<int, 2> sockets{};
        check(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, sockets.data()), "no sockets");
        server = open(sockets[0], true);
        client = open(sockets[1], false);
    }

    static End open(int socket, bool serves) {
        sd_bus* bus = nullptr;
        check(sd_bus_new(&bus));
        End end(bus);
        check(sd_bus_set_fd(bus, socket, socket));
        check(sd_bus_set_server(bus, serves ? 1 : 0,
                                sd_id128_t{{serves ? std::uint8_t{1} : std::uint8_t{0}}}));
        check(sd_bus_start(bus));
        return end;
    }

    /// Runs both ends until the reply has come.
    dbus::Message exchange(sd_bus_message* call) const {
        dbus::Message reply;
        const auto keep = [](sd_bus_message* message, void* place, sd_bus_error*) {
            static_cast<dbus::Message*>(place)->reset(sd_bus_message_ref(message));
            return 1;
        };
        check(sd_bus_call_async(client.get(), nullptr, call, keep, &reply, 0));
        while (!reply) {
            check(sd_bus_process(server.get(), nullptr));
            check(sd_bus_process(client.get(), nullptr));
        }
        return reply;
    }

    End server;
    End client;
};

} // namespace ssd1327d
