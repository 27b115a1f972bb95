// SPDX-License-Identifier: MIT
#include "common/program/input.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "common/program/failure.h"

namespace ssd1327 {
namespace {

bool readable(int fd, int timeout_ms) {
    pollfd request{.fd = fd, .events = POLLIN};
    return poll(&request, 1, timeout_ms) > 0;
}

} // namespace

Input::Input(const std::string& path, bool typed) : name_(path == "-" ? "standard input" : path) {
    if (path == "-" && !typed && isatty(STDIN_FILENO) != 0) {
        throw Failure(Status::usage, "nothing to show: give it as an argument, or pipe it in");
    }
    fd_ = UniqueFd(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                               : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!fd_) {
        throw system_failure("cannot open " + name_);
    }
}

Input::Input(UniqueFd fd, std::string name) : fd_(std::move(fd)), name_(std::move(name)) {}

bool Input::is_regular_file() const {
    struct stat facts{};
    return fstat(fd(), &facts) == 0 && S_ISREG(facts.st_mode);
}

bool Input::ready(std::chrono::milliseconds time) const {
    return start_ < buffer_.size() || readable(fd(), static_cast<int>(time.count()));
}

std::string_view Input::peek(std::size_t least) {
    while (buffer_.size() - start_ < least) {
        std::array<char, 16384> block;
        const ssize_t count = ::read(fd(), block.data(), block.size());
        if (count == 0) {
            break;
        }
        if (count > 0) {
            buffer_.erase(0, std::exchange(start_, 0));
            buffer_.append(block.data(), static_cast<std::size_t>(count));
        } else if (errno == EINTR || errno == EAGAIN) {
            readable(fd(), -1);
        } else {
            throw system_failure("cannot read " + name_);
        }
    }
    return std::string_view(buffer_).substr(start_);
}

std::string Input::read(std::size_t count) {
    std::string bytes;
    while (bytes.size() < count) {
        const std::string_view part = peek().substr(0, count - bytes.size());
        if (part.empty()) {
            break;
        }
        bytes += part;
        skip(part.size());
    }
    return bytes;
}

std::string Input::read_all(std::size_t limit) {
    std::string bytes = read(limit + 1);
    if (bytes.size() > limit) {
        throw Failure(Status::failure,
                      fmt::format("{} is too long: the limit is {} KiB", name_, limit / 1024));
    }
    return bytes;
}

std::optional<std::string> Input::read_line(std::size_t limit) {
    std::string line;
    while (!line.ends_with('\n')) {
        const std::string_view rest = peek();
        if (rest.empty()) {
            break;
        }
        line += read(std::min(rest.find('\n'), rest.size() - 1) + 1);
        if (line.size() > limit) {
            throw Failure(Status::failure,
                          fmt::format("{} has a line of more than {} bytes", name_, limit));
        }
    }
    return line.empty() ? std::nullopt : std::optional(line);
}

std::optional<std::string> Input::read_text_line(std::size_t limit) {
    // UTF-16 is a saved file, not a program's output, so it has an end.
    if (std::exchange(first_line_, false) && has_utf16_mark(peek())) {
        buffer_ = read_text(*this);
        start_ = 0;
    }
    if (peek().empty()) {
        return std::nullopt;
    }
    std::string line;
    for (std::string_view rest = peek(); !rest.empty(); rest = peek()) {
        const std::size_t end = rest.find('\n');
        line += rest.substr(0, std::min(end, limit - line.size()));
        skip(std::min(end, rest.size() - 1) + 1);
        if (end != std::string_view::npos) {
            break;
        }
    }
    std::erase(line, '\0'); // So that a line cannot pass for UTF-16.
    line.erase(line.find_last_not_of('\r') + 1);
    return decode_text(line).text;
}

std::string read_text(Input& input) {
    return decode_text(input.read_all(std::size_t{1} << 20)).text;
}

} // namespace ssd1327
