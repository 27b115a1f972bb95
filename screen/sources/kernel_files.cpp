// SPDX-License-Identifier: MIT
#include "sources/kernel_files.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/rtnetlink.h>
#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "common/os/handle.h"
#include "common/program/failure.h"
#include "common/program/input.h"
#include "common/text/text.h"

namespace ssd1327::screen {

std::string text_or_nothing(const std::string& path) {
    try {
        return Input(path).read(64 << 10);
    } catch (const Failure&) {
        return {};
    }
}

std::string attribute(const std::string& path) {
    const UniqueFd file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::array<char, 256> text;
    const ssize_t count = file ? read(file.get(), text.data(), text.size()) : 0;
    return std::string(trim({text.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))}));
}

std::vector<std::string> paths_like(const std::string& pattern) {
    glob_t found{};
    const Handle<glob_t, globfree> owner(&found);
    glob(pattern.c_str(), 0, nullptr, &found);
    return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

bool in_natural_order(const std::string& first, const std::string& second) {
    return strverscmp(first.c_str(), second.c_str()) < 0;
}

// Through netlink, which a service may use even if it may not use the network.
std::string routed_address() {
    struct {
        nlmsghdr header{.nlmsg_type = RTM_GETROUTE, .nlmsg_flags = NLM_F_REQUEST};
        rtmsg route{.rtm_family = AF_INET, .rtm_dst_len = 32};
        rtattr attribute{RTA_LENGTH(4), RTA_DST};
        std::array<std::uint8_t, 4> destination{192, 0, 0, 8}; // RFC 7600 keeps it unused.
    } request;
    request.header.nlmsg_len = sizeof request;
    struct {
        nlmsghdr header;
        rtmsg route;
        std::array<char, 1024> attributes;
    } reply{};
    const UniqueFd link(socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE));
    const ssize_t bytes = link && send(link.get(), &request, sizeof request, 0) > 0
                              ? recv(link.get(), &reply, sizeof reply, MSG_DONTWAIT)
                              : 0;
    std::array<char, INET_ADDRSTRLEN> text{};
    auto left = static_cast<int>(bytes - NLMSG_SPACE(sizeof(rtmsg)));
    for (auto* each = RTM_RTA(&reply.route);
         reply.header.nlmsg_type == RTM_NEWROUTE && RTA_OK(each, left);
         each = RTA_NEXT(each, left)) {
        if (each->rta_type == RTA_PREFSRC) {
            inet_ntop(AF_INET, RTA_DATA(each), text.data(), text.size());
        }
    }
    return text.data();
}

std::string_view ProcFile::read(std::size_t limit) {
    if (!fd_) {
        fd_ = UniqueFd(open(path_.c_str(), O_RDONLY | O_CLOEXEC));
    }
    if (!fd_) {
        throw system_failure("cannot open " + path_);
    }
    text_.clear();
    std::array<char, 2048> block;
    while (text_.size() < limit) {
        const ssize_t count = pread(fd_.get(), block.data(), std::min(block.size(), limit),
                                    static_cast<off_t>(text_.size()));
        if (count < 0) {
            throw system_failure("cannot read " + path_);
        }
        if (count == 0) {
            break;
        }
        text_.append(block.data(), count);
    }
    return text_;
}

bool ProcFile::changed() const {
    pollfd request{.fd = fd_.get(), .events = POLLPRI};
    return !fd_ || poll(&request, 1, 0) != 0;
}

bool Rescan::due() {
    const Instant now = Instant::clock::now();
    if (now < next_) {
        return false;
    }
    next_ = now + std::chrono::seconds(10);
    return true;
}

bool NetworkWatch::changed() {
    if (!socket_) {
        UniqueFd made(socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_ROUTE));
        const sockaddr_nl groups{.nl_family = AF_NETLINK,
                                 .nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE |
                                              RTMGRP_IPV6_IFADDR | RTMGRP_IPV6_ROUTE};
        if (made &&
            bind(made.get(), reinterpret_cast<const sockaddr*>(&groups), sizeof groups) == 0) {
            socket_ = std::move(made);
        }
        return true;
    }
    bool news = false;
    char ignored = 0;
    while (recv(socket_.get(), &ignored, 1, 0) >= 0 || errno == ENOBUFS) {
        news = true;
    }
    // Once more afterwards: the routes of a link that goes down are removed without a message.
    return std::exchange(recently_, news) || news;
}

} // namespace ssd1327::screen
