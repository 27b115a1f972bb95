// SPDX-License-Identifier: MIT
#include "base/input.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "base/failure.h"
#include "base/report.h"
#include "common/utf8.h"

namespace ssd1327ctl {
namespace {

bool readable(int fd, int timeout_ms) {
    pollfd request{.fd = fd, .events = POLLIN};
    return poll(&request, 1, timeout_ms) > 0;
}

enum class Encoding { utf8, utf16le, utf16be };

Encoding take_encoding(std::string_view& bytes) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        const bool little = bytes.starts_with("\xFF");
        bytes.remove_prefix(2);
        return little ? Encoding::utf16le : Encoding::utf16be;
    }
    // With no mark, UTF-16 gives itself away by the zero half of each ASCII character.
    if (bytes.size() >= 4 && bytes.size() % 2 == 0) {
        const auto zero = [&](std::size_t i) { return bytes[i] == '\0'; };
        if (zero(0) == zero(2) && zero(1) == zero(3) && zero(0) != zero(1)) {
            return zero(1) ? Encoding::utf16le : Encoding::utf16be;
        }
    }
    return Encoding::utf8;
}

char32_t take_utf16(std::string_view& bytes, bool little) {
    const auto unit = [&]() -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[0]);
        const auto second = static_cast<unsigned char>(bytes[1]);
        return little ? second << 8 | first : first << 8 | second;
    };
    if (bytes.size() < 2) {
        bytes = {};
        return ssd1327::utf8::replacement;
    }
    const char32_t high = unit();
    bytes.remove_prefix(2);
    if ((high & 0xFC00) != 0xD800 || bytes.size() < 2 || (unit() & 0xFC00) != 0xDC00) {
        return high;
    }
    const char32_t low = unit();
    bytes.remove_prefix(2);
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

} // namespace

Input::Input(const std::string& path, bool typed) : name_(path == "-" ? "standard input" : path) {
    if (path == "-" && !typed && isatty(STDIN_FILENO) != 0) {
        throw Failure(Status::usage, "nothing to show: give it as an argument, or pipe it in");
    }
    fd_ = ssd1327::UniqueFd(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                        : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!fd_) {
        throw system_failure("cannot open " + name_);
    }
}

Input::Input(ssd1327::UniqueFd fd, std::string name) : fd_(std::move(fd)), name_(std::move(name)) {}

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

DecodedText decode_text(std::string_view bytes) {
    constexpr char32_t byte_order_mark = 0xFEFF;
    constexpr char32_t dos_end_of_file = 0x1A;
    const Encoding encoding = take_encoding(bytes);
    DecodedText decoded;
    std::size_t line = 1;
    char32_t previous = 0;
    while (!bytes.empty()) {
        const char32_t c = encoding == Encoding::utf8
                               ? ssd1327::utf8::take(bytes)
                               : take_utf16(bytes, encoding == Encoding::utf16le);
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            decoded.text += '\n';
            ++line;
        } else if (c != '\n' && c != byte_order_mark && (c != dos_end_of_file || !bytes.empty())) {
            ssd1327::utf8::append(decoded.text, c);
        }
        const bool bad = c == ssd1327::utf8::replacement || !ssd1327::utf8::sendable(c);
        if (bad && !decoded.first_bad_line) {
            decoded.first_bad_line = line;
        }
        previous = c;
    }
    return decoded;
}

std::string read_text(Input& input) {
    DecodedText decoded = decode_text(input.read_all(std::size_t{1} << 20));
    if (decoded.first_bad_line) {
        complain(
            fmt::format("warning: line {} of {} is not UTF-8, so some characters were "
                        "replaced; iconv can convert it",
                        *decoded.first_bad_line, input.name()));
    }
    return std::move(decoded.text);
}

} // namespace ssd1327ctl
