// SPDX-License-Identifier: MIT
#include "service/frame_sockets.h"

#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "base/call_error.h"

namespace ssd1327d {

ssd1327::UniqueFd FrameSockets::open(const Caller& caller, const std::string& layer) {
    pipeline_.scene().check_may_draw(caller, layer);
    const auto own = std::ranges::count(sockets_, caller.user,
                                        [](const auto& socket) { return socket->caller().user; });
    if (own >= max_for_one_user || std::ssize(sockets_) >= max_for_all) {
        throw CallError(
            CallError::Kind::limit_exceeded,
            "the limit is {} sockets from OpenFrames for a user, and {} in all; close one first",
            max_for_one_user, max_for_all);
    }
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) < 0) {
        throw std::system_error(errno, std::generic_category(), "cannot make a socket");
    }
    ssd1327::UniqueFd theirs(ends[1]);
    sockets_.push_back(std::make_shared<FrameSocket>(loop_, pipeline_, ssd1327::UniqueFd(ends[0]),
                                                     caller, layer, on_change_));
    return theirs;
}

void FrameSockets::close_finished() {
    std::erase_if(sockets_, [](const auto& socket) { return socket->finished(); });
}

} // namespace ssd1327d
