// SPDX-License-Identifier: MIT
#include "service/frame_socket.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "base/call_error.h"

namespace ssd1327d {
namespace {

/// More than a socket's default buffer holds of 128x128 frames, so the newest of them wins.
constexpr std::size_t most_frames_at_once = 32;

/// Larger frames are read in smaller numbers, so that they do not keep the others waiting longer.
constexpr std::size_t most_bytes_at_once = 256 << 10;

} // namespace

FrameSocket::FrameSocket(EventLoop& loop, Pipeline& pipeline, ssd1327::UniqueFd fd, Caller caller,
                         std::string layer, Callback on_change)
    : pipeline_(pipeline),
      fd_(std::move(fd)),
      caller_(std::move(caller)),
      layer_(std::move(layer)),
      on_change_(std::move(on_change)),
      watch_(loop, fd_.get(), [this] { read_frames(); }) {
    watch_.await(POLLIN);
}

bool FrameSocket::finished() const {
    return ended_ || pipeline_.scene().find_layer(layer_) == nullptr;
}

void FrameSocket::read_frames() {
    const auto self = shared_from_this(); // on_change_ may drop the owner's pointer.
    const std::size_t frame_bytes = pipeline_.scene().layer(layer_).look.picture->bytes().size();
    const std::size_t most_frames =
        std::clamp<std::size_t>(most_bytes_at_once / frame_bytes, 1, most_frames_at_once);
    std::vector<std::uint8_t> packet;
    std::vector<std::uint8_t> newest;
    std::vector<Answer> answers;
    bool end = false;
    for (std::size_t i = 0; i < most_frames && !end; ++i) {
        packet.resize(frame_bytes);
        // MSG_TRUNC gives the real size of a packet that is too long. There is no room for
        // descriptors, so the kernel closes any that the peer sends.
        const ssize_t size = recv(fd_.get(), packet.data(), frame_bytes, MSG_DONTWAIT | MSG_TRUNC);
        if (std::cmp_equal(size, frame_bytes)) {
            packet.swap(newest);
            answers.push_back(Answer::done);
        } else if (size > 0 || (size == 0 && !at_end())) {
            answers.push_back(Answer::refused);
        } else if (size < 0 && errno == EAGAIN) {
            break;
        } else {
            // ECONNRESET only says that the peer left answers unread. Its last frames follow.
            end = size == 0 || errno != ECONNRESET;
        }
    }
    if (!newest.empty() && !draw(newest)) {
        std::ranges::fill(answers, Answer::refused);
    }
    // A peer that has only shut down its sending side still gets the answers.
    ended_ = end && answers.empty();
    if (!ended_) {
        pipeline_.when_flushed([weak = weak_from_this(), answers](const Report& report) {
            if (const auto socket = weak.lock()) {
                socket->answer(answers, report.fault.has_value());
            }
        });
    }
    on_change_();
}

/// recv() returns 0 both for an empty packet and at the end.
bool FrameSocket::at_end() const {
    pollfd closed{.fd = fd_.get(), .events = POLLRDHUP};
    int unread = 0;
    return TEMP_FAILURE_RETRY(poll(&closed, 1, 0)) != 0 &&
           (ioctl(fd_.get(), FIONREAD, &unread) < 0 || unread == 0);
}

/// Returns false if the layer was created again, as a widget or by another user.
bool FrameSocket::draw(std::span<const std::uint8_t> packet) {
    SceneModel& scene = pipeline_.scene();
    try {
        scene.set_time(steady_now());
        scene.draw(caller_, layer_, [packet](Canvas& canvas) {
            canvas.frame = ssd1327::Frame(canvas.frame.size(), packet);
            return work::blit(canvas.pixels());
        });
        return true;
    } catch (const CallError&) {
        return false;
    }
}

void FrameSocket::answer(const std::vector<Answer>& answers, bool fault) {
    for (Answer answer : answers) {
        answer = fault && answer == Answer::done ? Answer::panel_fault : answer;
        // This fails if the peer reads no answers or has gone. Neither is our problem.
        send(fd_.get(), &answer, 1, MSG_DONTWAIT | MSG_NOSIGNAL);
    }
    watch_.await(POLLIN);
}

} // namespace ssd1327d
