// SPDX-License-Identifier: MIT
// The 8080 and 6800 buses on GPIO lines (SSD1327 datasheet, 8.1.1 and 8.1.2). Either latches a byte
// as its strobe returns to idle. There are no waits: each level lasts for a system call, and the
// chips ask for at most 150 ns a level and 300 ns a cycle.

#include "transport/wired_transport.h"

namespace ssd1327 {
namespace {

struct ParallelProtocol {
    Pins write_strobe;
    Pins read_strobe;
    bool strobes_idle_high;
    Pins read_select; ///< High while reading.
};

constexpr ParallelProtocol protocol_8080{pin::wr, pin::rd, true, 0};
constexpr ParallelProtocol protocol_6800{pin::rd, pin::rd, false, pin::wr};

class ParallelTransport final : public WiredTransport {
public:
    ParallelTransport(const ParallelProtocol& protocol, const Wiring& wiring, Wire* tap)
        : WiredTransport(wiring, tap), protocol_(protocol) {}

    BusCosts costs() const override {
        return {.byte_ns = 3 * call_ns::gpio,
                .command_run_ns = call_ns::gpio,
                .data_run_ns = call_ns::gpio};
    }

    bool readable() const override {
        return (pins().wired() & pin::rd) != 0 && (pins().wired() & pin::wr) != 0;
    }

private:
    void send(const CommandBuffer& buffer) override {
        pins().set(pin::cs, false);
        for (const CommandBuffer::Run& run : buffer.runs()) {
            pins().set(pin::dc, run.kind == CommandBuffer::Kind::data);
            for (const std::uint8_t byte : buffer.bytes(run)) {
                pins().drive(pin::data, byte);
                strobe(protocol_.write_strobe, true);
                strobe(protocol_.write_strobe, false);
            }
        }
        pins().set(pin::cs, true);
    }

    void receive(CommandBuffer::Kind kind, std::span<std::uint8_t> bytes) override {
        pins().release(pin::data);
        pins().set(pin::dc, kind == CommandBuffer::Kind::data);
        pins().set(protocol_.read_select, true);
        pins().set(pin::cs, false);
        for (std::uint8_t& byte : bytes) {
            strobe(protocol_.read_strobe, true);
            byte = static_cast<std::uint8_t>(pins().sample(pin::data));
            strobe(protocol_.read_strobe, false);
        }
        idle_bus();
    }

    void idle_bus() override {
        pins().set(pin::cs, true); // First, so that the strobes' edges latch nothing.
        strobe(protocol_.write_strobe, false);
        strobe(protocol_.read_strobe, false);
        pins().set(protocol_.read_select, false);
    }

    void park_bus() override {
        // With RD# and CS# low, a chip that still has power drives the data lines itself.
        if (readable() && protocol_.strobes_idle_high) {
            pins().release(pin::data);
        } else {
            pins().drive(pin::data, 0);
        }
        for (const Pins signal : {pin::dc, pin::wr, pin::rd, pin::cs}) {
            pins().set(signal, false);
        }
    }

    void strobe(Pins which, bool active) {
        pins().set(which, active != protocol_.strobes_idle_high);
    }

    ParallelProtocol protocol_;
};

} // namespace

std::unique_ptr<Transport> open_parallel(const Wiring& wiring, Wire* tap) {
    return std::make_unique<ParallelTransport>(
        wiring.bus == Bus::parallel_8080 ? protocol_8080 : protocol_6800, wiring, tap);
}

} // namespace ssd1327
