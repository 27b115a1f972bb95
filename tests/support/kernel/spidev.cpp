// SPDX-License-Identifier: MIT
// spidev, on a controller with 8-bit words only.

#include <linux/spi/spidev.h>

#include <cerrno>

#include "support/kernel/kernel.h"

namespace ssd1327::test {
namespace {

int check_spi_message(Kernel& kernel, std::span<const spi_ioc_transfer> transfers) {
    const BoardSpec& spec = kernel.state().spec;
    std::int64_t buffered = 0;
    for (const spi_ioc_transfer& transfer : transfers) {
        const std::int64_t size = transfer.len;
        buffered += (size + spec.spi_alignment - 1) / spec.spi_alignment * spec.spi_alignment;
        if (buffered > spec.spi_bufsiz ||
            (spec.spi_max_transfer != 0 && size > spec.spi_max_transfer)) {
            return kernel.refuse(EMSGSIZE);
        }
        if (transfer.bits_per_word != 0 && transfer.bits_per_word != 8) {
            return kernel.refuse(EINVAL);
        }
    }
    return 0;
}

int send_spi_message(Kernel& kernel, std::span<const spi_ioc_transfer> transfers) {
    if (const int error = check_spi_message(kernel, transfers)) {
        return error;
    }
    BoardState& board = kernel.state();
    const bool connected = board.spec.bus == Bus::spi || board.spec.bus == Bus::spi_3wire;
    int total = 0;
    for (const spi_ioc_transfer& transfer : transfers) {
        const std::uint32_t hz = transfer.speed_hz != 0 ? transfer.speed_hz : board.spi_default_hz;
        kernel.occupy_bus(std::size_t{8} * transfer.len, hz);

        // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel's interface has it so.
        const std::span bytes(reinterpret_cast<const std::uint8_t*>(transfer.tx_buf),
                              kernel.pass(transfer.len));
        const bool cut = bytes.size() < transfer.len;
        // cs_change raises CS between transfers, but keeps it low after the last.
        const bool keep_selected =
            !cut && (transfer.cs_change != 0) == (&transfer == &transfers.back());
        // The chip samples on rising edges, top bit first, while CS is low.
        const bool understood = board.spi_mode == SPI_MODE_0 || board.spi_mode == SPI_MODE_3;
        if (connected && understood && board.plugged) {
            kernel.wire().spi(kernel.now(), hz, bytes, keep_selected);
        }
        if (cut) {
            return -EIO;
        }
        total += static_cast<int>(transfer.len);
    }
    return total;
}

} // namespace

int spidev_ioctl(Kernel& kernel, unsigned long request, void* argument) {
    BoardState& board = kernel.state();
    auto* byte = static_cast<std::uint8_t*>(argument);
    auto* word = static_cast<std::uint32_t*>(argument);
    switch (request) {
    case SPI_IOC_RD_MODE:
        *byte = static_cast<std::uint8_t>(board.spi_mode);
        return 0;
    case SPI_IOC_WR_MODE:
        board.spi_mode = *byte;
        return 0;
    case SPI_IOC_RD_BITS_PER_WORD:
        *byte = 8;
        return 0;
    case SPI_IOC_WR_BITS_PER_WORD:
        return *byte == 0 || *byte == 8 ? 0 : kernel.refuse(EINVAL);
    case SPI_IOC_RD_MAX_SPEED_HZ:
        *word = board.spi_default_hz;
        return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ:
        if (*word == 0) {
            return kernel.refuse(EINVAL);
        }
        board.spi_default_hz = *word;
        return 0;
    default:
        break;
    }
    if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_NR(request) != 0) {
        return -ENOTTY;
    }
    return send_spi_message(kernel, {static_cast<const spi_ioc_transfer*>(argument),
                                     _IOC_SIZE(request) / sizeof(spi_ioc_transfer)});
}

int spidev_write(Kernel& kernel, std::span<const std::uint8_t> bytes) {
    spi_ioc_transfer transfer{};
    transfer.tx_buf = reinterpret_cast<std::uintptr_t>(bytes.data());
    transfer.len = static_cast<std::uint32_t>(bytes.size());
    return send_spi_message(kernel, {&transfer, 1});
}

} // namespace ssd1327::test
