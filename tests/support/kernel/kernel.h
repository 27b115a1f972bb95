// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/simulator.h"
#include "support/kernel/board_state.h"

namespace ssd1327::test {

/// An open node, or a request for GPIO lines.
struct OpenFile {
    int fd = -1;
    Node node = Node::spi;
    int generation = 0;
    std::uint8_t i2c_address = 0;
    std::vector<unsigned> offsets; ///< Those of a request.
};

/// Answers this process's system calls on a Board's nodes as Linux would, with the same limits and
/// errors, and tells `wire` what reaches the module. While it lives, no real SPI, I2C or GPIO node
/// can be reached. One at a time.
///
/// The nodes are ordinary files, so descriptors, locks and their end with a process are real.
/// Calls return what the kernel's own do: a negative errno for a failure.
class Kernel {
public:
    /// `module`, if any, is what a parallel bus reads; `wire` must feed it.
    Kernel(std::string folder, Wire& wire, const Simulator* module, Clock& clock);
    ~Kernel();
    Kernel(const Kernel&) = delete;
    Kernel& operator=(const Kernel&) = delete;

    static Kernel* current();

    /// Held during each call, and so whenever `wire` is told something.
    std::mutex& mutex() { return mutex_; }

    BoardState& state() { return *state_; }
    const std::string& folder() const { return folder_; }

    /// Whether the path is one that the board's folder stands in for.
    static bool covers(std::string_view path);
    std::optional<Node> node_at(std::string_view path) const;

    /// Takes no lock, so that the process's other descriptors never wait for a transfer.
    OpenFile* file(int fd);

    int open(Node node, int flags);
    void forget(OpenFile& file);
    int ioctl(OpenFile& file, unsigned long request, void* argument);
    int write(OpenFile& file, std::span<const std::uint8_t> bytes);

    // For spidev.cpp, i2c_dev.cpp and gpio_cdev.cpp, which run with the mutex held.

    Wire& wire() { return wire_; }
    const Simulator* module() const { return module_; }
    Instant now() const { return clock_.now(); }

    /// Counts a call that broke a limit, and returns -`number`.
    int refuse(int number);

    /// How many of `bytes` get out before a cut.
    std::size_t pass(std::size_t bytes);

    /// Blocks for a hang and, on a paced board, for `clocks` periods. Lets go of the mutex
    /// meanwhile.
    void occupy_bus(std::size_t clocks, std::uint32_t hz);

    /// A new descriptor of the node, or null.
    OpenFile* add_file(Node node, int flags);

private:
    int dead(const OpenFile& file);

    std::string folder_;
    std::shared_ptr<BoardState> state_;
    Wire& wire_;
    const Simulator* module_;
    Clock& clock_;
    std::mutex mutex_;
    std::array<std::atomic<OpenFile*>, 1024> files_{};
};

int spidev_ioctl(Kernel& kernel, unsigned long request, void* argument);
int spidev_write(Kernel& kernel, std::span<const std::uint8_t> bytes);
int i2c_dev_ioctl(Kernel& kernel, OpenFile& file, unsigned long request, void* argument);
int i2c_dev_write(Kernel& kernel, const OpenFile& file, std::span<const std::uint8_t> bytes);
int gpio_ioctl(Kernel& kernel, const OpenFile& file, unsigned long request, void* argument);
void gpio_free(Kernel& kernel, Node chip, std::span<const unsigned> offsets);

} // namespace ssd1327::test
