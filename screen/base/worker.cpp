// SPDX-License-Identifier: MIT
#include "base/worker.h"

#include <sys/eventfd.h>

#include <condition_variable>
#include <mutex>
#include <thread>

#include "common/os/unique_fd.h"
#include "common/program/failure.h"

namespace ssd1327::screen {

struct Worker::Shared {
    UniqueFd done{eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC)};
    UniqueFd cancel{eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC)};
    std::mutex mutex;
    std::condition_variable asked;
    Job job;
    Callback result;
    bool quit = false;

    void serve() {
        std::unique_lock lock(mutex);
        while (true) {
            asked.wait(lock, [&] { return job || quit; });
            if (quit) {
                return;
            }
            const Job taken = std::exchange(job, nullptr);
            lock.unlock();
            Callback made = taken(cancel.get());
            lock.lock();
            result = std::move(made);
            eventfd_write(done.get(), 1);
        }
    }
};

Worker::~Worker() {
    if (shared_) {
        const std::scoped_lock lock(shared_->mutex);
        shared_->quit = true;
        eventfd_write(shared_->cancel.get(), 1);
        shared_->asked.notify_one();
    }
}

void Worker::start(Job job) {
    if (!shared_) {
        auto made = std::make_shared<Shared>();
        if (!made->done || !made->cancel) {
            throw system_failure("cannot make an eventfd");
        }
        std::thread(&Shared::serve, made).detach();
        shared_ = std::move(made);
        done_.emplace(loop_, shared_->done.get(), [this] { finish(); });
    }
    {
        const std::scoped_lock lock(shared_->mutex);
        shared_->job = std::move(job);
    }
    shared_->asked.notify_one();
    busy_ = true;
}

void Worker::finish() {
    eventfd_t count = 0;
    eventfd_read(shared_->done.get(), &count);
    Callback result;
    {
        const std::scoped_lock lock(shared_->mutex);
        result = std::exchange(shared_->result, nullptr);
    }
    busy_ = false;
    result();
}

} // namespace ssd1327::screen
