// SPDX-License-Identifier: MIT
#include "support/kernel/kernel.h"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>
#include <stdexcept>
#include <thread>

namespace ssd1327::test {
namespace {

constinit std::atomic<Kernel*> current_kernel = nullptr;

} // namespace

Kernel::Kernel(std::string folder, Wire& wire, const Simulator* module, Clock& clock)
    : folder_(std::move(folder)),
      state_(map_board_state(folder_)),
      wire_(wire),
      module_(module),
      clock_(clock) {
    Kernel* none = nullptr;
    if (!current_kernel.compare_exchange_strong(none, this)) {
        throw std::logic_error("a process can be on one fake board at a time");
    }
}

Kernel::~Kernel() {
    current_kernel = nullptr;
    for (std::atomic<OpenFile*>& slot : files_) {
        delete slot.load();
    }
}

Kernel* Kernel::current() {
    return current_kernel;
}

bool Kernel::covers(std::string_view path) {
    constexpr std::array<std::string_view, 7> prefixes{
        "/dev/spidev",        "/dev/i2c-",         "/dev/gpiochip",     "/sys/bus/gpio",
        "/sys/module/spidev", "/sys/dev/char/89:", "/sys/dev/char/254:"};
    return path == "/dev" ||
           std::ranges::any_of(prefixes, [&](auto prefix) { return path.starts_with(prefix); });
}

std::optional<Node> Kernel::node_at(std::string_view path) const {
    if (path == "/dev/gpiochip4") {
        return Node::gpio;
    }
    for (std::size_t i = 0; i < node_facts.size(); ++i) {
        if (path == std::string("/dev/") + node_facts[i].name) {
            return static_cast<Node>(i);
        }
    }
    return std::nullopt;
}

OpenFile* Kernel::file(int fd) {
    const auto index = static_cast<std::size_t>(fd);
    return index < files_.size() ? files_[index].load() : nullptr;
}

OpenFile* Kernel::add_file(Node node, int flags) {
    const int generation = state_->node(node).generation;
    const std::string path = folder_ + "/dev/" + facts_of(node).name;
    const int fd = ::open(path.c_str(), flags & (O_ACCMODE | O_CLOEXEC));
    if (fd < 0) {
        return nullptr;
    }
    auto* file = new OpenFile{fd, node, generation};
    files_.at(static_cast<std::size_t>(fd)) = file;
    return file;
}

int Kernel::open(Node node, int flags) {
    if (state_->node(node).denied) {
        return -EACCES;
    }
    const OpenFile* file = add_file(node, flags);
    return file != nullptr ? file->fd : -errno;
}

void Kernel::forget(OpenFile& file) {
    const std::scoped_lock lock(mutex_);
    if (dead(file) == 0) {
        gpio_free(*this, file.node, file.offsets);
    }
    delete files_.at(static_cast<std::size_t>(file.fd)).exchange(nullptr);
}

int Kernel::dead(const OpenFile& file) {
    if (file.generation == state_->node(file.node).generation) {
        return 0;
    }
    return file.node == Node::spi ? -ESHUTDOWN : -ENODEV;
}

int Kernel::ioctl(OpenFile& file, unsigned long request, void* argument) {
    const std::scoped_lock lock(mutex_);
    if (const int error = dead(file)) {
        return error;
    }
    switch (file.node) {
    case Node::spi:
        return spidev_ioctl(*this, request, argument);
    case Node::i2c:
        return i2c_dev_ioctl(*this, file, request, argument);
    default:
        return gpio_ioctl(*this, file, request, argument);
    }
}

int Kernel::write(OpenFile& file, std::span<const std::uint8_t> bytes) {
    const std::scoped_lock lock(mutex_);
    if (const int error = dead(file)) {
        return error;
    }
    switch (file.node) {
    case Node::spi:
        return spidev_write(*this, bytes);
    case Node::i2c:
        return i2c_dev_write(*this, file, bytes);
    default:
        return -EINVAL;
    }
}

int Kernel::refuse(int number) {
    ++state_->refusals;
    return -number;
}

std::size_t Kernel::pass(std::size_t bytes) {
    const auto wanted = static_cast<int>(bytes);
    int left = state_->cut_after;
    while (left >= 0 &&
           !state_->cut_after.compare_exchange_weak(left, std::max(left - wanted, -1))) {
    }
    const int passed = left < 0 ? wanted : std::min(left, wanted);
    state_->bytes += passed;
    return static_cast<std::size_t>(passed);
}

void Kernel::occupy_bus(std::size_t clocks, std::uint32_t hz) {
    mutex_.unlock();
    if (state_->hung) {
        ++state_->hanging;
        while (state_->hung) {
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
        state_->hanging = 0; // A process that was killed while it hung never counted down.
    }
    if (state_->spec.paced) {
        clock_.sleep(std::chrono::nanoseconds(std::chrono::seconds(clocks)) / hz);
    }
    mutex_.lock();
}

} // namespace ssd1327::test
