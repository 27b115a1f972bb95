// SPDX-License-Identifier: MIT
#include "trace/trace_writer.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include "trace/fields.h"
#include "trace/snapshot_text.h"
#include "trace/trace_header.h"

namespace ssd1327 {
namespace {

/// A trace reveals everything that the panel showed, so it is as private as a screenshot.
constexpr mode_t trace_file_mode = 0640;

/// Kept free for the line that says why a recording has ended.
constexpr std::uint64_t end_line_room = 256;

bool write_whole(int fd, std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = ::write(fd, text.data(), text.size());
        if (written > 0) {
            text.remove_prefix(static_cast<std::size_t>(written));
        } else if (written == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}

/// Up to `size` bytes; none on an error.
std::string read_piece(int fd, std::uint64_t offset, std::size_t size) {
    std::string piece(size, '\0');
    const ssize_t count = ::pread(fd, piece.data(), size, static_cast<off_t>(offset));
    piece.resize(count > 0 ? static_cast<std::size_t>(count) : 0);
    return piece;
}

Error trace_file_error(const std::string& path, std::string_view action) {
    const std::string cause = std::generic_category().message(errno);
    return {Error::Kind::unavailable,
            fmt::format("cannot {} the trace {}: {}; name a file in a folder that this user may "
                        "write to",
                        action, path, cause)};
}

/// Opens `path` as an empty file, without losing what was there.
UniqueFd open_trace_file(const std::string& path, std::string_view header) {
    const auto open = [&] {
        constexpr int flags = O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC | O_NONBLOCK | O_NOCTTY;
        UniqueFd file(::open(path.c_str(), flags, trace_file_mode));
        if (!file) {
            throw trace_file_error(path, "open");
        }
        return file;
    };
    UniqueFd file = open();
    struct stat status{};
    if (::fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) {
        // A pipe or a terminal could block the panel, and cannot be kept within a limit.
        throw Error(Error::Kind::invalid, fmt::format("the trace {} must be a plain file", path));
    }
    if (status.st_size == 0) {
        return file;
    }
    const std::string start = read_piece(file.get(), 0, header.size() + 1);
    if (!start.starts_with(trace_signature)) {
        throw Error(
            Error::Kind::invalid,
            fmt::format("{} exists and is not a trace; remove it or name another file", path));
    }
    // While a device is missing each attempt leaves a bare header, which must not push out a
    // recording that shows why.
    if (start == header) {
        if (::ftruncate(file.get(), 0) != 0) {
            throw trace_file_error(path, "empty");
        }
        return file;
    }
    if (::rename(path.c_str(), (path + ".old").c_str()) != 0) {
        throw trace_file_error(path, "set aside");
    }
    return open();
}

/// Renaming must replace the file and not a link to it.
std::string with_links_followed(std::string path) {
    std::error_code error;
    const std::filesystem::path real = std::filesystem::weakly_canonical(path, error);
    return error ? std::move(path) : real.string();
}

} // namespace

TraceWriter::TraceWriter(std::string path, std::uint64_t max_bytes, const Profile& profile,
                         const Wiring& wiring)
    : path_(with_links_followed(std::move(path))),
      max_bytes_(max_bytes),
      header_(format_trace_header({profile, hookup_of(wiring)})),
      controller_(profile.controller),
      module_(profile, hookup_of(wiring)) {
    if (max_bytes < min_bytes) {
        throw Error(Error::Kind::invalid,
                    fmt::format("a trace needs a limit of at least {} KiB", min_bytes >> 10));
    }
    file_ = open_trace_file(path_, header_);
    if (!append(header_)) {
        throw trace_file_error(path_, "write");
    }
}

void TraceWriter::set_rotation(Instant at, Rotation rotation) {
    if (file_ && rotation != rotation_) {
        rotation_ = rotation;
        record(at, fmt::format("rotation {}", static_cast<int>(rotation)));
    }
}

void TraceWriter::drive(Instant at, Pins which, Pins high) {
    if (file_) {
        module_.drive(at, which, high);
        record(at, fmt::format("drive {:x} {:x}", which, high & which));
    }
}

void TraceWriter::release(Instant at, Pins which) {
    if (file_) {
        module_.release(at, which);
        record(at, fmt::format("release {:x}", which));
    }
}

void TraceWriter::spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
                      bool keep_selected) {
    if (file_) {
        module_.spi(at, speed_hz, bytes, keep_selected);
        record(at, fmt::format("spi {} {:d} {}", speed_hz, keep_selected, hex_text(bytes)));
    }
}

void TraceWriter::i2c(Instant at, std::span<const I2cMessage> messages) {
    if (file_ && !messages.empty()) {
        module_.i2c(at, messages);
        std::string event = "i2c";
        for (const I2cMessage& message : messages) {
            event += fmt::format(" {:x}:{}", message.address, hex_text(message.bytes));
        }
        record(at, event);
    }
}

void TraceWriter::record(Instant at, std::string_view event) {
    const std::string line = fmt::format("{} {}\n", at.time_since_epoch().count(), event);
    const auto fits = [&] { return size_ + line.size() + end_line_room <= max_bytes_; };
    if (!fits() && checkpoint_ && !drop_older_half()) {
        stop(at, "cannot drop the older half: " + std::generic_category().message(errno));
    } else if (!fits()) {
        stop(at, "the size limit was reached");
    } else if (!append(line)) {
        stop(at, std::generic_category().message(errno));
    } else if (!checkpoint_ && size_ >= max_bytes_ / 2) {
        take_checkpoint(at);
    }
}

bool TraceWriter::append(std::string_view text) {
    const bool written = write_whole(file_.get(), text);
    size_ += written ? text.size() : 0;
    return written;
}

void TraceWriter::take_checkpoint(Instant at) {
    const std::optional<Simulator::Snapshot> snapshot = module_.snapshot();
    if (!snapshot) {
        return;
    }
    std::string text =
        fmt::format("{0} state {1}\n{0} rotation {2}\n", at.time_since_epoch().count(),
                    format_snapshot(*snapshot, controller_), static_cast<int>(rotation_));
    for (const std::string& violation : snapshot->violations) {
        text += fmt::format("{} violation {}\n", at.time_since_epoch().count(), violation);
    }
    checkpoint_ = {size_, std::move(text)};
}

/// Uses a second file, so that a kill at any moment leaves a whole trace at the path.
bool TraceWriter::drop_older_half() {
    std::string part_path = path_ + ".XXXXXX";
    UniqueFd part(::mkostemp(part_path.data(), O_APPEND | O_CLOEXEC));
    if (!part) {
        return false;
    }
    const std::string start = header_ + checkpoint_->snapshot;
    const std::uint64_t new_size = start.size() + size_ - checkpoint_->offset;
    struct stat status{};
    bool good = ::fstat(file_.get(), &status) == 0 &&
                ::fchmod(part.get(), status.st_mode & 0777) == 0 && write_whole(part.get(), start);
    for (std::uint64_t offset = checkpoint_->offset; good && offset < size_;) {
        const std::string piece = read_piece(file_.get(), offset, 64 << 10);
        good = !piece.empty() && write_whole(part.get(), piece);
        offset += piece.size();
    }
    if (!good || ::rename(part_path.c_str(), path_.c_str()) != 0) {
        const int cause = errno;
        ::unlink(part_path.c_str());
        errno = cause;
        return false;
    }
    file_ = std::move(part);
    size_ = new_size;
    checkpoint_.reset();
    return true;
}

void TraceWriter::stop(Instant at, std::string_view why) {
    // Removing a half-written line may also make room for this one on a full disk.
    if (::ftruncate(file_.get(), static_cast<off_t>(size_)) == 0) {
        append(fmt::format("{} end {}\n", at.time_since_epoch().count(), printable_text(why, 200)));
    }
    file_ = {};
}

} // namespace ssd1327
