// SPDX-License-Identifier: MIT
// The Driver's read-back test of a parallel bus.
#include <algorithm>
#include <array>
#include <vector>

#include <fmt/format.h>

#include "driver/driver.h"

namespace ssd1327 {
namespace {

/// Differs between neighbours in both directions, so that a lost or doubled strobe shows. With its
/// complement, it tests every RAM bit and data line at both levels.
std::vector<std::uint8_t> ram_pattern(int row_bytes, Range rows, std::uint8_t flip) {
    std::vector<std::uint8_t> pattern;
    for (int i = rows.begin * row_bytes; i < rows.end * row_bytes; ++i) {
        pattern.push_back(static_cast<std::uint8_t>((i * 37 + i / row_bytes) ^ flip));
    }
    return pattern;
}

void address_rows(CommandBuffer& buffer, const Family& family, Range rows) {
    family.set_columns(buffer, {0, family.columns});
    family.set_rows(buffer, rows);
}

Fault read_back_fault(std::string message) {
    return {std::make_error_code(std::errc::io_error), std::move(message)};
}

std::optional<Fault> compare_ram(Transport& transport, const Family& family, int first_row,
                                 std::span<const std::uint8_t> written) {
    std::vector<std::uint8_t> cycles(1 + written.size());
    if (auto fault = transport.read(CommandBuffer::Kind::data, cycles)) {
        return fault;
    }
    const auto read = std::span(cycles).subspan(1); // The first cycle only fills the pipeline.
    const auto [expected, actual] = std::ranges::mismatch(written, read);
    if (expected == written.end()) {
        return std::nullopt;
    }
    const auto at = (expected - written.begin()) / family.address_bytes();
    return read_back_fault(
        fmt::format("RAM row {}, column {} reads {:#04x} after {:#04x} was written; check D0 to D7 "
                    "and the read and write lines",
                    first_row + at / family.columns, at % family.columns, *actual, *expected));
}

std::optional<Fault> compare_status(const ControllerSpec& spec, Transport& transport,
                                    bool display_on) {
    if (!spec.defines_status) {
        return std::nullopt;
    }
    std::array<std::uint8_t, 1> status{};
    if (auto fault = transport.read(CommandBuffer::Kind::command, status)) {
        return fault;
    }
    if (((status[0] & command::status_display_off) == 0) == display_on) {
        return std::nullopt;
    }
    return read_back_fault(
        fmt::format("the status reads {:#04x}, which says that the display is "
                    "{} after it was switched {}; check D6 and the dc line",
                    status[0], display_on ? "off" : "on", display_on ? "on" : "off"));
}

} // namespace

std::optional<Fault> Driver::self_test() {
    if (!transport_.readable()) {
        throw Error(Error::Kind::not_supported,
                    "the self-test reads from the chip, which takes an 8080 or 6800 bus with both "
                    "wr and rd wired; the serial buses cannot be read");
    }
    if (state_ != State::on) {
        throw Error(Error::Kind::invalid, "the self-test needs the panel on; switch it on first");
    }
    return conclude(test_and_restore());
}

std::optional<Fault> Driver::test_and_restore() {
    // The chip stays unlocked until the end, because the lock also blocks reading.
    open_buffer_for_unknown_state();
    if (auto fault = send()) {
        return fault;
    }
    const std::optional<Fault> lit_status = compare_status(spec_, transport_, true);

    const Family& family = *spec_.family;
    const int step = family.has_windows ? painter_.row_addresses() : 1;
    std::optional<Fault> finding;
    for (const std::uint8_t flip : std::array<std::uint8_t, 2>{0x00, 0xFF}) {
        for (int row = 0; row < painter_.row_addresses(); row += step) {
            const Range rows{row, row + step};
            const auto pattern = ram_pattern(family.columns * family.address_bytes(), rows, flip);
            open_buffer();
            command::display(buffer_, false); // Hide the test patterns.
            address_rows(buffer_, family, rows);
            family.begin_write(buffer_);
            buffer_.append(CommandBuffer::Kind::data, pattern);
            address_rows(buffer_, family, rows);
            family.begin_read(buffer_);
            if (auto fault = send()) {
                return fault;
            }
            finding = finding ? finding : compare_ram(transport_, family, row, pattern);
        }
    }
    finding = finding ? finding : lit_status;
    finding = finding ? finding : compare_status(spec_, transport_, false);

    if (refresh_ == Refresh::ram) {
        refresh_ = Refresh::display; // All RAM is about to be rewritten.
    }
    clock_.sleep(lines_.until_vcc_stable());
    open_buffer();
    painter_.rewrite(0, painter_.row_addresses(), buffer_);
    command::display(buffer_, true);
    add_scroll_start();
    const std::optional<Fault> restoring = send_and_lock();
    return finding ? finding : restoring;
}

} // namespace ssd1327
