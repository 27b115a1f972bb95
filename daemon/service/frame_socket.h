// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "common/dbus/names.h"
#include "common/os/unique_fd.h"
#include "pipeline/pipeline.h"

namespace ssd1327d {

/// Our end of a socket from OpenFrames. It draws the newest frame that has arrived, and answers
/// them all when that has reached the panel. It reads no more until then, so a peer that floods it
/// only waits.
class FrameSocket : public std::enable_shared_from_this<FrameSocket> {
public:
    /// It draws on the canvas `layer` as `caller`. `on_change` is called after each read.
    FrameSocket(EventLoop& loop, Pipeline& pipeline, ssd1327::UniqueFd fd, Caller caller,
                std::string layer, Callback on_change);

    const Caller& caller() const { return caller_; }

    /// Whether the peer or the layer has gone, so that this object is of no more use.
    bool finished() const;

private:
    using Answer = ssd1327::dbus::FrameAnswer;

    void read_frames();
    bool at_end() const;
    bool draw(std::span<const std::uint8_t> packet);
    void answer(const std::vector<Answer>& answers, bool fault);

    Pipeline& pipeline_;
    ssd1327::UniqueFd fd_;
    Caller caller_;
    std::string layer_;
    Callback on_change_;
    FdWatch watch_;
    bool ended_ = false;
};

} // namespace ssd1327d
