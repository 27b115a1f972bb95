// SPDX-License-Identifier: MIT
#include "support/kernel/fake_board.h"

#include <cstdlib>
#include <filesystem>

namespace ssd1327::test {
namespace {

std::string make_board_folder() {
    std::string folder = canonical(std::filesystem::temp_directory_path()) / "fake-board-XXXXXX";
    if (::mkdtemp(folder.data()) == nullptr) {
        throw std::system_error(errno, std::generic_category(), folder);
    }
    return folder;
}

} // namespace

FakeBoard::FakeBoard(const Profile& profile, const BoardSpec& spec, Clock& clock)
    : Board(make_board_folder(), profile, spec),
      module_(profile, hookup()),
      kernel_(folder(), *this, &module_, clock) {}

FakeBoard::~FakeBoard() {
    std::error_code ignored;
    std::filesystem::remove_all(folder(), ignored);
}

void FakeBoard::plug() {
    const std::scoped_lock lock(kernel_.mutex());
    module_.brown_out();
    set_plugged(true);
}

void FakeBoard::drive(Instant at, Pins which, Pins high) {
    module_.drive(at, which, high);
    if (watcher_ != nullptr) {
        watcher_->drive(at, which, high);
    }
}

void FakeBoard::release(Instant at, Pins which) {
    module_.release(at, which);
    if (watcher_ != nullptr) {
        watcher_->release(at, which);
    }
}

void FakeBoard::spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
                    bool keep_selected) {
    module_.spi(at, speed_hz, bytes, keep_selected);
    if (watcher_ != nullptr) {
        watcher_->spi(at, speed_hz, bytes, keep_selected);
    }
}

void FakeBoard::i2c(Instant at, std::span<const I2cMessage> messages) {
    module_.i2c(at, messages);
    if (watcher_ != nullptr) {
        watcher_->i2c(at, messages);
    }
}

} // namespace ssd1327::test
