// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

namespace ssd1327 {

/// Bytes for the chip, in alternating runs of commands (with their parameters) and RAM data.
class CommandBuffer {
public:
    enum class Kind { command, data };

    struct Run {
        Kind kind;
        std::size_t offset;
        std::size_t size;
    };

    /// Room for `size` more bytes, valid until the buffer changes again.
    std::span<std::uint8_t> extend(Kind kind, std::size_t size) {
        const std::size_t offset = bytes_.size();
        if (size == 0) {
            return {};
        }
        if (runs_.empty() || runs_.back().kind != kind) {
            runs_.push_back({kind, offset, 0});
        }
        runs_.back().size += size;
        bytes_.resize(offset + size);
        return std::span(bytes_).subspan(offset);
    }

    void append(Kind kind, std::span<const std::uint8_t> bytes) {
        std::ranges::copy(bytes, extend(kind, bytes.size()).begin());
    }

    void command(std::initializer_list<std::uint8_t> bytes) { append(Kind::command, bytes); }

    void clear() {
        runs_.clear();
        bytes_.clear();
    }

    bool empty() const { return bytes_.empty(); }
    std::size_t size() const { return bytes_.size(); }
    std::span<const Run> runs() const { return runs_; }
    std::span<const std::uint8_t> bytes(const Run& run) const {
        return std::span(bytes_).subspan(run.offset, run.size);
    }

private:
    std::vector<Run> runs_;
    std::vector<std::uint8_t> bytes_;
};

} // namespace ssd1327
