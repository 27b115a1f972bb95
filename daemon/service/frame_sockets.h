// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <vector>

#include "service/frame_socket.h"

namespace ssd1327d {

/// The open sockets from OpenFrames.
class FrameSockets {
public:
    static constexpr int max_for_one_user = 32;
    static constexpr int max_for_all = 128;

    /// `on_change` is called after a socket has drawn or ended. It must call close_finished().
    FrameSockets(EventLoop& loop, Pipeline& pipeline, Callback on_change)
        : loop_(loop), pipeline_(pipeline), on_change_(std::move(on_change)) {}

    /// Returns the peer's end. Throws CallError if the caller may not draw on this canvas.
    ssd1327::UniqueFd open(const Caller& caller, const std::string& layer);

    /// Call it after every event.
    void close_finished();

private:
    EventLoop& loop_;
    Pipeline& pipeline_;
    Callback on_change_;
    std::vector<std::shared_ptr<FrameSocket>> sockets_;
};

} // namespace ssd1327d
