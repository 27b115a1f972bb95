// SPDX-License-Identifier: MIT
// 3-wire SPI: each byte follows its own D/C bit. Most controllers have 8-bit words only, so the
// 9-bit words are packed:
//
//   byte 0     byte 1     byte 2
//   C7654321   0C765432   10C76543 ...
//
// The chip drops the few bits that fill the last byte when CS rises.

#include <algorithm>

#include "transport/spi_device.h"
#include "transport/wired_transport.h"

namespace ssd1327 {
namespace {

class ThreeWireTransport final : public WiredTransport {
public:
    ThreeWireTransport(SpiDevice device, const Wiring& wiring, Wire* tap)
        : WiredTransport(wiring, tap), device_(std::move(device)) {}

    BusCosts costs() const override {
        return {.byte_ns =
                    clocks_ns(9, device_.speed_hz()) + split_ns(call_ns::spi, words_a_transfer())};
    }

private:
    void send(const CommandBuffer& buffer) override {
        words_.clear();
        for (const CommandBuffer::Run& run : buffer.runs()) {
            const unsigned dc = run.kind == CommandBuffer::Kind::data ? 0x100 : 0;
            for (const std::uint8_t byte : buffer.bytes(run)) {
                words_.push_back(static_cast<std::uint16_t>(dc | byte));
            }
        }
        for (std::span<const std::uint16_t> rest = words_; !rest.empty();) {
            const auto piece = rest.first(std::min(rest.size(), words_a_transfer()));
            if (device_.transfer(pack(piece), false)) {
                rest = rest.subspan(piece.size());
            }
        }
    }

    /// Eight words fill nine bytes, so only a buffer's last transfer has bits to spare.
    std::size_t words_a_transfer() const {
        const std::size_t limit = device_.limit();
        return limit < 9 ? limit - 1 : limit / 9 * 8;
    }

    std::span<const std::uint8_t> pack(std::span<const std::uint16_t> words) {
        packed_.assign((words.size() * 9 + 7) / 8, 0);
        for (std::size_t i = 0; i < words.size(); ++i) {
            const std::size_t first = i * 9 / 8;
            const unsigned two_bytes = unsigned{words[i]} << (7 - i % 8);
            packed_[first] |= static_cast<std::uint8_t>(two_bytes >> 8);
            packed_[first + 1] |= static_cast<std::uint8_t>(two_bytes);
        }
        return packed_;
    }

    SpiDevice device_;
    std::vector<std::uint16_t> words_;
    std::vector<std::uint8_t> packed_;
};

} // namespace

std::unique_ptr<Transport> open_spi_3wire(const Profile& profile, const Wiring& wiring, Wire* tap) {
    return std::make_unique<ThreeWireTransport>(SpiDevice(profile, wiring, tap), wiring, tap);
}

} // namespace ssd1327
