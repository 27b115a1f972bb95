// SPDX-License-Identifier: MIT
// The GPIO character device, in both versions of its interface. A request holds a lock on one byte
// of the chip's file for each of its lines, so the lines are freed when the process dies.

#include <fcntl.h>
#include <linux/gpio.h>

#include <cerrno>
#include <cstring>

#include "support/kernel/kernel.h"

namespace ssd1327::test {
namespace {

/// What either version asks of the lines of a request. Bit N is its Nth line.
struct LineConfig {
    std::uint64_t outputs = 0;
    std::uint64_t inputs = 0;
    std::uint64_t levels = 0;
};

bool has_bit(std::uint64_t bits, std::size_t index) {
    return (bits >> index & 1U) != 0;
}

std::uint64_t gather_bits(std::span<const std::uint8_t> values) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        bits |= values[i] != 0 ? std::uint64_t{1} << i : 0;
    }
    return bits;
}

LineConfig config_of(std::uint32_t flags, std::span<const std::uint8_t> values) {
    return {(flags & GPIOHANDLE_REQUEST_OUTPUT) != 0 ? UINT64_MAX : 0,
            (flags & GPIOHANDLE_REQUEST_INPUT) != 0 ? UINT64_MAX : 0, gather_bits(values)};
}

LineConfig config_of(const gpio_v2_line_config& config) {
    LineConfig result;
    const auto set_flags = [&](std::uint64_t flags, std::uint64_t lines) {
        result.outputs &= ~lines;
        result.inputs &= ~lines;
        result.outputs |= (flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0 ? lines : 0;
        result.inputs |= (flags & GPIO_V2_LINE_FLAG_INPUT) != 0 ? lines : 0;
    };
    set_flags(config.flags, UINT64_MAX);
    for (const auto& [attribute, lines] : std::span(config.attrs, config.num_attrs)) {
        if (attribute.id == GPIO_V2_LINE_ATTR_ID_FLAGS) {
            set_flags(attribute.flags, lines);
        } else if (attribute.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES) {
            result.levels |= attribute.values & lines;
        }
    }
    return result;
}

Pins with_shorts(const BoardState& board, Pins high) {
    return static_cast<Pins>((high & ~board.stuck_low) | board.stuck_high);
}

void apply(Kernel& kernel, Node chip, std::span<const unsigned> offsets, const LineConfig& config) {
    BoardState& board = kernel.state();
    Pins driven = 0;
    Pins high = 0;
    Pins released = 0;
    for (std::size_t i = 0; i < offsets.size(); ++i) {
        LineState& line = board.node(chip).lines.at(offsets[i]);
        if (has_bit(config.outputs, i)) {
            line.output = true;
            line.high = has_bit(config.levels, i);
            driven |= line.pin;
            high |= line.high ? line.pin : Pins{0};
        } else if (has_bit(config.inputs, i) && std::exchange(line.output, false)) {
            released |= line.pin;
        }
    }
    if (!board.plugged) {
        driven &= static_cast<Pins>(~(pin::wr | pin::rd)); // Without strobes, no byte arrives.
    }
    if (driven != 0) {
        kernel.wire().drive(kernel.now(), driven,
                            with_shorts(board, high ^ board.spec.inverted) & driven);
    }
    if (released != 0) {
        kernel.wire().release(kernel.now(), released);
    }
}

int configure(Kernel& kernel, const OpenFile& file, const LineConfig& config) {
    if ((config.outputs & config.inputs) != 0) {
        return kernel.refuse(EINVAL);
    }
    if (kernel.state().spec.parallel()) {
        kernel.occupy_bus(0, 1);
        if (kernel.pass(1) == 0) {
            return -EIO;
        }
    }
    apply(kernel, file.node, file.offsets, config);
    return 0;
}

int set_levels(Kernel& kernel, const OpenFile& file, std::uint64_t lines, std::uint64_t levels) {
    for (std::size_t i = 0; i < file.offsets.size(); ++i) {
        if (has_bit(lines, i) && !kernel.state().node(file.node).lines[file.offsets[i]].output) {
            return kernel.refuse(EPERM);
        }
    }
    return configure(kernel, file, {.outputs = lines, .levels = levels});
}

std::uint64_t get_levels(Kernel& kernel, const OpenFile& file) {
    BoardState& board = kernel.state();
    const bool readable = board.plugged && kernel.module() != nullptr;
    const Pins from_module = readable ? kernel.module()->output().value_or(0) : 0;
    const auto inputs = static_cast<Pins>(with_shorts(board, from_module) ^ board.spec.inverted);
    std::uint64_t levels = 0;
    for (std::size_t i = 0; i < file.offsets.size(); ++i) {
        const LineState& line = board.node(file.node).lines[file.offsets[i]];
        if (line.output ? line.high : (inputs & line.pin) != 0) {
            levels |= std::uint64_t{1} << i;
        }
    }
    return levels;
}

/// F_OFD_SETLK or F_OFD_GETLK; returns the type that the kernel leaves.
int lock_line(const OpenFile& file, int command, unsigned offset) {
    struct flock range{};
    range.l_type = F_WRLCK;
    range.l_start = offset;
    range.l_len = 1;
    ::fcntl(file.fd, command, &range);
    return range.l_type;
}

/// Frees the line first if its owner has died.
LineState& current_line(Kernel& kernel, const OpenFile& chip, unsigned offset) {
    LineState& line = kernel.state().node(chip.node).lines.at(offset);
    if (line.requested && lock_line(chip, F_OFD_GETLK, offset) == F_UNLCK) {
        gpio_free(kernel, chip.node, {&offset, 1});
    }
    return line;
}

template <typename Info>
int describe_line(Kernel& kernel, const OpenFile& chip, unsigned offset, Info& info,
                  std::uint32_t used_flag, std::uint32_t output_flag, std::uint32_t input_flag) {
    if (offset >= facts_of(chip.node).lines) {
        return kernel.refuse(EINVAL);
    }
    const LineState& line = current_line(kernel, chip, offset);
    info.flags =
        (line.requested || line.claimed ? used_flag : 0) | (line.output ? output_flag : input_flag);
    if (chip.node == Node::gpio) {
        ("GPIO" + std::to_string(offset)).copy(info.name, sizeof info.name - 1);
    }
    std::memcpy(info.consumer, line.consumer.data(), sizeof info.consumer);
    return 0;
}

int request_lines(Kernel& kernel, const OpenFile& chip, std::span<const unsigned> offsets,
                  std::string_view consumer, const LineConfig& config, int& fd) {
    for (const unsigned offset : offsets) {
        if (offset >= facts_of(chip.node).lines) {
            return kernel.refuse(EINVAL);
        }
        const LineState& line = current_line(kernel, chip, offset);
        if (line.requested || line.claimed) {
            return -EBUSY;
        }
    }
    OpenFile* request = kernel.add_file(chip.node, O_RDWR | O_CLOEXEC);
    if (request == nullptr) {
        return -ENODEV;
    }
    request->offsets.assign(offsets.begin(), offsets.end());
    for (const unsigned offset : offsets) {
        lock_line(*request, F_OFD_SETLK, offset);
        LineState& line = kernel.state().node(chip.node).lines[offset];
        consumer.copy(line.consumer.data(), line.consumer.size() - 1);
        line.requested = true;
    }
    apply(kernel, chip.node, offsets, config);
    fd = request->fd;
    return 0;
}

int chip_ioctl(Kernel& kernel, const OpenFile& chip, unsigned long request, void* argument) {
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL: {
        auto& info = *static_cast<gpiochip_info*>(argument);
        info = {.lines = facts_of(chip.node).lines};
        std::string_view(facts_of(chip.node).name).copy(info.name, sizeof info.name - 1);
        std::string_view(facts_of(chip.node).label).copy(info.label, sizeof info.label - 1);
        return 0;
    }
    case GPIO_GET_LINEINFO_IOCTL: {
        auto& info = *static_cast<gpioline_info*>(argument);
        return describe_line(kernel, chip, info.line_offset, info, GPIOLINE_FLAG_KERNEL,
                             GPIOLINE_FLAG_IS_OUT, 0);
    }
    case GPIO_V2_GET_LINEINFO_IOCTL: {
        auto& info = *static_cast<gpio_v2_line_info*>(argument);
        return describe_line(kernel, chip, info.offset, info, GPIO_V2_LINE_FLAG_USED,
                             GPIO_V2_LINE_FLAG_OUTPUT, GPIO_V2_LINE_FLAG_INPUT);
    }
    case GPIO_GET_LINEHANDLE_IOCTL: {
        auto& lines = *static_cast<gpiohandle_request*>(argument);
        return request_lines(kernel, chip, {lines.lineoffsets, lines.lines}, lines.consumer_label,
                             config_of(lines.flags, {lines.default_values, lines.lines}), lines.fd);
    }
    case GPIO_V2_GET_LINE_IOCTL: {
        auto& lines = *static_cast<gpio_v2_line_request*>(argument);
        return request_lines(kernel, chip, {lines.offsets, lines.num_lines}, lines.consumer,
                             config_of(lines.config), lines.fd);
    }
    default:
        return -EINVAL;
    }
}

int request_ioctl(Kernel& kernel, const OpenFile& file, unsigned long request, void* argument) {
    const std::size_t count = file.offsets.size();
    auto* v1_values = static_cast<gpiohandle_data*>(argument);
    auto* v2_values = static_cast<gpio_v2_line_values*>(argument);
    switch (request) {
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set_levels(kernel, file, UINT64_MAX, gather_bits({v1_values->values, count}));
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return set_levels(kernel, file, v2_values->mask, v2_values->bits);
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL: {
        const std::uint64_t levels = get_levels(kernel, file);
        for (std::size_t i = 0; i < count; ++i) {
            v1_values->values[i] = has_bit(levels, i) ? 1 : 0;
        }
        return 0;
    }
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        v2_values->bits = get_levels(kernel, file) & v2_values->mask;
        return 0;
    case GPIOHANDLE_SET_CONFIG_IOCTL: {
        const auto& config = *static_cast<const gpiohandle_config*>(argument);
        return configure(kernel, file, config_of(config.flags, {config.default_values, count}));
    }
    case GPIO_V2_LINE_SET_CONFIG_IOCTL:
        return configure(kernel, file, config_of(*static_cast<gpio_v2_line_config*>(argument)));
    default:
        return -EINVAL;
    }
}

} // namespace

int gpio_ioctl(Kernel& kernel, const OpenFile& file, unsigned long request, void* argument) {
    return file.offsets.empty() ? chip_ioctl(kernel, file, request, argument)
                                : request_ioctl(kernel, file, request, argument);
}

void gpio_free(Kernel& kernel, Node chip, std::span<const unsigned> offsets) {
    for (const unsigned offset : offsets) {
        LineState& line = kernel.state().node(chip).lines.at(offset);
        line.requested = false;
        line.consumer = {};
    }
    if (!kernel.state().spec.keeps_outputs) {
        apply(kernel, chip, offsets, {.inputs = UINT64_MAX});
    }
}

} // namespace ssd1327::test
