// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>

#include "common/os/unique_fd.h"
#include "common/program/failure.h"
#include "sources/reader_source.h"

namespace ssd1327::screen {
namespace {

/// It never waits in open() or read(), where a FIFO with no writer would keep it for ever.
std::optional<std::string> read_file(const std::string& path, int cancel) {
    const UniqueFd file(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    if (!file) {
        throw system_failure("cannot open " + path);
    }
    std::string bytes;
    std::array<char, 16384> block;
    while (bytes.size() <= ReaderSource::most_bytes) {
        std::array<pollfd, 2> waits{{{file.get(), POLLIN, 0}, {cancel, POLLIN, 0}}};
        if (poll(waits.data(), waits.size(), -1) > 0 && waits[1].revents != 0) {
            return std::nullopt;
        }
        const ssize_t count = read(file.get(), block.data(), block.size());
        if (count == 0) {
            return bytes;
        }
        // Some sensors answer EAGAIN when they have no reading, although they seem ready.
        struct stat facts{};
        if (count < 0 &&
            (errno != EAGAIN || fstat(file.get(), &facts) != 0 || S_ISREG(facts.st_mode))) {
            throw system_failure("cannot read " + path);
        }
        bytes.append(block.data(), std::max<ssize_t>(count, 0));
    }
    throw Failure(Status::failure, fmt::format("{} is too long: the limit is {} kB", path,
                                               ReaderSource::most_bytes >> 10));
}

/// A text that changes whenever the file does.
std::string stamp_of(const std::string& path) {
    struct stat facts{};
    if (stat(path.c_str(), &facts) != 0) {
        throw system_failure("cannot open " + path);
    }
    if (!S_ISREG(facts.st_mode)) {
        throw Failure(Status::failure, path + " is not a plain file");
    }
    return fmt::format("{} {} {} {}", facts.st_ino, facts.st_size, facts.st_ctim.tv_sec,
                       facts.st_ctim.tv_nsec);
}

} // namespace

std::unique_ptr<Source> make_file_source(const SourceSpec& spec, const SourceContext& context) {
    const auto reader = [path = spec.name()](int cancel) { return read_file(path, cancel); };
    return std::make_unique<ReaderSource>(spec, context, reader, true);
}

std::unique_ptr<Source> make_fixed_source(const SourceSpec& spec, const SourceContext& context) {
    const auto reader = [text = spec.name()](int) { return text; };
    return std::make_unique<ReaderSource>(spec, context, reader, false);
}

std::unique_ptr<Source> make_picture_source(const SourceSpec& spec, const SourceContext& context) {
    const auto reader = [path = spec.name()](int) { return stamp_of(path); };
    return std::make_unique<ReaderSource>(spec, context, reader, true);
}

} // namespace ssd1327::screen
