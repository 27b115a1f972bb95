// SPDX-License-Identifier: MIT
#include "support/kernel/board.h"

#include <fcntl.h>
#include <sys/mman.h>

#include <bit>
#include <filesystem>
#include <fstream>

#include <fmt/core.h>

#include "common/os/unique_fd.h"

namespace ssd1327::test {
namespace {

namespace fs = std::filesystem;

/// The header's GPIO for each bit of Pins: D0 to D7, dc, reset, vci, vcc, cs, wr, rd.
constexpr std::array<unsigned, 15> header_lines{5,  6,  12, 13, 16, 19, 20, 21,
                                                25, 27, 23, 22, 24, 17, 18};

void write_file(const fs::path& path, std::string_view text) {
    fs::create_directories(path.parent_path());
    std::ofstream(path) << text;
}

void build_sysfs(const fs::path& sys, const BoardSpec& spec) {
    write_file(sys / "module/spidev/parameters/bufsiz", fmt::format("{}\n", spec.spi_bufsiz));
    const auto by_number = [&](const NodeFacts& node) {
        return sys / fmt::format("dev/char/{}:{}", node.major_number, node.minor_number);
    };
    std::string cell;
    for (const int shift : {24, 16, 8, 0}) {
        cell += static_cast<char>(spec.i2c_hz >> shift);
    }
    if (spec.i2c_hz_in_device_tree) {
        write_file(by_number(facts_of(Node::i2c)) / "device/of_node/clock-frequency", cell);
    }

    // libgpiod 1 checks a chip by the first of these, and libgpiod 2 by the second.
    for (const NodeFacts& chip : {facts_of(Node::gpio), facts_of(Node::expander)}) {
        write_file(sys / "bus/gpio/devices" / chip.name / "dev",
                   fmt::format("{}:{}\n", chip.major_number, chip.minor_number));
        fs::create_directories(by_number(chip));
        fs::create_symlink("../../../bus/gpio", by_number(chip) / "subsystem");
    }
}

} // namespace

std::shared_ptr<BoardState> map_board_state(const std::string& folder) {
    const std::string path = folder + "/state";
    const UniqueFd file(::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    void* memory = MAP_FAILED;
    if (file && ::ftruncate(file.get(), sizeof(BoardState)) == 0) {
        memory =
            ::mmap(nullptr, sizeof(BoardState), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    }
    if (memory == MAP_FAILED) {
        throw std::system_error(errno, std::generic_category(), path);
    }
    return {static_cast<BoardState*>(memory),
            [](BoardState* state) { ::munmap(state, sizeof *state); }};
}

Board::Board(std::string folder, const Profile& profile, const BoardSpec& spec)
    : folder_(std::move(folder)), state_(map_board_state(folder_)) {
    std::construct_at(state_.get());
    state_->spec = spec;
    if (spec.i2c_address == 0) {
        state_->spec.i2c_address = profile.i2c_address;
    }
    profile.name.copy(state_->profile.data(), state_->profile.size() - 1);
    for (std::size_t bit = 0; bit < header_lines.size(); ++bit) {
        const auto pin = static_cast<Pins>(1U << bit);
        line_of(pin).pin = pin & wired();
    }

    build_sysfs(folder_ + "/sys", spec);
    for (const Node node : {Node::spi, Node::i2c, Node::gpio, Node::expander}) {
        add_node(node);
    }
    fs::create_symlink(facts_of(Node::gpio).name, folder_ + "/dev/gpiochip4"); // As on a Pi 5.
}

Pins Board::wired() const {
    const BoardSpec& spec = state_->spec;
    if (spec.parallel()) {
        return static_cast<Pins>(spec.controls | pin::data | pin::dc |
                                 ((pin::cs | pin::wr | pin::rd) & ~spec.tied));
    }
    return spec.bus == Bus::spi ? spec.controls | pin::dc : spec.controls;
}

LineState& Board::line_of(Pins pin) const {
    const auto bit = static_cast<std::size_t>(std::countr_zero(pin));
    return (state_->spec.on_expander & pin) != 0
               ? state_->node(Node::expander).lines.at(bit)
               : state_->node(Node::gpio).lines.at(header_lines.at(bit));
}

Wiring Board::wiring() const {
    const BoardSpec& spec = state_->spec;
    const auto name = [&](Pins pin) -> std::string {
        if ((wired() & pin) == 0) {
            return {};
        }
        const auto bit = static_cast<std::size_t>(std::countr_zero(pin));
        const char* sign = (spec.inverted & pin) != 0 ? "!" : "";
        return (spec.on_expander & pin) != 0
                   ? fmt::format("{}{}:{}", sign, facts_of(Node::expander).label, bit)
                   : fmt::format("{}GPIO{}", sign, header_lines.at(bit));
    };
    Wiring wiring{.bus = spec.bus,
                  .lines = {name(pin::dc), name(pin::reset), name(pin::vci), name(pin::vcc),
                            name(pin::cs), name(pin::wr), name(pin::rd)}};
    if (spec.bus == Bus::i2c) {
        wiring.device = fmt::format("/dev/{}", facts_of(Node::i2c).name);
        wiring.address = spec.i2c_address;
    } else if (spec.bus == Bus::spi || spec.bus == Bus::spi_3wire) {
        wiring.device = fmt::format("/dev/{}", facts_of(Node::spi).name);
    } else {
        for (unsigned bit = 0; bit < 8; ++bit) {
            wiring.lines.data.push_back(name(static_cast<Pins>(1U << bit)));
        }
    }
    return wiring;
}

Hookup Board::hookup() const {
    Hookup hookup = hookup_of(wiring());
    hookup.cold = true;
    return hookup;
}

void Board::add_node(Node node) {
    write_file(folder_ + "/dev/" + facts_of(node).name, "");
}

void Board::remove_node(Node node) {
    fs::remove(folder_ + "/dev/" + facts_of(node).name);
    ++state_->node(node).generation;
}

void Board::deny(Node node, unsigned group) {
    state_->node(node).group = group;
    state_->node(node).denied = true;
}

void Board::claim(Pins pin, std::string_view consumer) {
    LineState& line = line_of(pin);
    line.claimed = !consumer.empty();
    line.consumer = {};
    consumer.copy(line.consumer.data(), line.consumer.size() - 1);
}

void Board::stick(Pins low, Pins high) {
    state_->stuck_low = low;
    state_->stuck_high = high;
}

Pins BoardState::driven() const {
    Pins pins = 0;
    for (const NodeState& chip : nodes) {
        for (const LineState& line : chip.lines) {
            pins |= line.output ? line.pin : Pins{0};
        }
    }
    return pins;
}

Pins BoardState::high() const {
    Pins pins = 0;
    for (const NodeState& chip : nodes) {
        for (const LineState& line : chip.lines) {
            pins |= line.high ? line.pin : Pins{0};
        }
    }
    return (pins ^ spec.inverted) & driven();
}

} // namespace ssd1327::test
