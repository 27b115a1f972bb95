// SPDX-License-Identifier: MIT
// With LD_PRELOAD, puts any program on the board whose folder is $FAKE_BOARD. What reaches the
// module is appended to the file "wire" there, as the event lines of a trace.

#include <fcntl.h>

#include <cstdlib>

#include <fmt/core.h>

#include "common/os/unique_fd.h"
#include "support/kernel/kernel.h"
#include "trace/fields.h"

namespace ssd1327::test {
namespace {

class PreloadedBoard final : private Wire {
public:
    explicit PreloadedBoard(const std::string& folder)
        : file_(::open((folder + "/wire").c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)),
          module_(readable_module(*map_board_state(folder))),
          kernel_(folder, *this, module_.get(), monotonic_clock()) {}

private:
    /// Only a parallel bus needs one in this process; elsewhere it would count as its CPU time.
    static std::unique_ptr<Simulator> readable_module(const BoardState& board) {
        if (!board.spec.parallel()) {
            return nullptr;
        }
        auto module = std::make_unique<Simulator>(
            find_profile(board.profile.data()),
            Hookup{.bus = board.spec.bus, .controls = board.spec.controls, .cold = false});
        module->drive(monotonic_clock().now(), board.driven(), board.high());
        return module;
    }

    void drive(Instant at, Pins which, Pins high) override {
        if (module_) {
            module_->drive(at, which, high);
        }
        record(fmt::format("{} drive {:x} {:x}\n", at.time_since_epoch().count(), which, high));
    }

    void release(Instant at, Pins which) override {
        if (module_) {
            module_->release(at, which);
        }
        record(fmt::format("{} release {:x}\n", at.time_since_epoch().count(), which));
    }

    void spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
             bool keep_selected) override {
        record(fmt::format("{} spi {} {:d} {}\n", at.time_since_epoch().count(), speed_hz,
                           keep_selected, hex_text(bytes)));
    }

    void i2c(Instant at, std::span<const I2cMessage> messages) override {
        std::string line = fmt::format("{} i2c", at.time_since_epoch().count());
        for (const I2cMessage& message : messages) {
            line += fmt::format(" {:x}:{}", message.address, hex_text(message.bytes));
        }
        record(line + '\n');
    }

    void record(std::string_view line) {
        if (::write(file_.get(), line.data(), line.size()) != std::ssize(line)) {
            throw std::system_error(errno, std::generic_category(), "recording the wire");
        }
    }

    UniqueFd file_;
    std::unique_ptr<Simulator> module_;
    Kernel kernel_;
};

/// Never destroyed, since threads may make calls until the process ends. Kernel::current() keeps it
/// reachable for leak checkers.
[[gnu::constructor]] void enter_board() {
    if (const char* folder = std::getenv("FAKE_BOARD")) {
        [[maybe_unused]] static const auto* const board = new PreloadedBoard(folder);
    }
}

} // namespace
} // namespace ssd1327::test
