// SPDX-License-Identifier: MIT
#include <sys/socket.h>

#include <cerrno>

#include "connection.h"

namespace ssd1327::client {

struct Frames::Socket {
    using Answer = dbus::FrameAnswer;

    void open() {
        fd = connection.ask<UniqueFd>({layer, dbus::canvas_interface, "OpenFrames"});
        const timeval patience{.tv_sec = 25}; // As for a call on the bus.
        setsockopt(fd.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    }

    /// Empty, with the socket closed, if the daemon has closed its end or does not answer.
    std::optional<Answer> exchange(std::span<const std::uint8_t> gray4) {
        Answer answer{};
        if (TEMP_FAILURE_RETRY(send(fd.get(), gray4.data(), gray4.size(), MSG_NOSIGNAL)) >= 0 &&
            TEMP_FAILURE_RETRY(recv(fd.get(), &answer, 1, 0)) == 1) {
            return answer;
        }
        fd = {};
        return std::nullopt;
    }

    Display display; ///< Keeps the connection alive.
    detail::Connection& connection;
    std::string layer;
    UniqueFd fd;
};

Frames::Frames(std::unique_ptr<Socket> socket) : socket_(std::move(socket)) {}
Frames::Frames(Frames&&) noexcept = default;
Frames& Frames::operator=(Frames&&) noexcept = default;
Frames::~Frames() = default;

void Frames::show(std::span<const std::uint8_t> gray4) {
    std::optional<Socket::Answer> answer = socket_->exchange(gray4);
    if (!answer) {
        socket_->open(); // Throws the right error if the layer or the daemon has gone.
        answer = socket_->exchange(gray4);
    }
    if (answer == Socket::Answer::done) {
        return;
    }
    // An answer has no room for the cause, so make the same calls on the bus, which gives it.
    Display& display = socket_->display;
    const auto [width, height] = display.size(socket_->layer);
    socket_->connection.send(
        {socket_->layer,
         dbus::canvas_interface,
         "Blit",
         {0, 0, width, height, "gray4", std::vector(gray4.begin(), gray4.end())}});
    display.sync();
}

Frames Display::open_frames(std::string_view layer) {
    std::unique_ptr<Frames::Socket> socket(
        new Frames::Socket{*this, connection(), std::string(layer)});
    socket->open();
    return Frames(std::move(socket));
}

} // namespace ssd1327::client
