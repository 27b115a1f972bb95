// SPDX-License-Identifier: MIT
#pragma once

// Everything that we need from libgpiod. gpiod_v1.cpp and gpiod_v2.cpp each implement it, and throw
// std::system_error.

#include <cerrno>
#include <memory>
#include <span>
#include <string>
#include <system_error>
#include <vector>

namespace ssd1327 {

/// What gpioinfo shows beside the lines that we have requested.
inline constexpr const char* gpio_consumer = "ssd1327d";

struct GpioLineInfo {
    std::string name;
    std::string consumer;
    bool used = false;
};

struct GpioChipInfo {
    std::string path;
    std::string name; ///< The kernel's name, which is the same through a symlink.
    std::string label;
    std::vector<GpioLineInfo> lines;
};

GpioChipInfo read_gpio_chip(const std::string& path);

/// Owns a few lines of one chip, which share a direction. Bit N of `levels` is the Nth line.
class GpioRequest {
public:
    /// Leaves the lines' direction and levels as they are.
    GpioRequest(const std::string& chip_path, std::span<const unsigned> offsets);
    ~GpioRequest();

    /// Whether the first line was an output already.
    bool found_output() const { return found_output_; }

    void make_output(unsigned levels);
    void make_input();

    /// Only after make_output().
    void set(unsigned levels);
    unsigned get();

private:
    struct Handles;
    std::unique_ptr<Handles> handles_;
    bool found_output_ = false;
};

/// libgpiod fails with -1 or a null pointer, and errno.
inline void check_gpiod(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

} // namespace ssd1327
