// SPDX-License-Identifier: MIT
#include "flush/worker.h"

#include <pthread.h>

#include <csignal>
#include <utility>

namespace ssd1327d {

Worker::Worker() : thread_([this] { serve(); }) {}

Worker::~Worker() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    wakeup_.notify_one();
    thread_.join();
}

void Worker::run(Callback task) {
    {
        const std::lock_guard lock(mutex_);
        task_ = std::move(task);
    }
    wakeup_.notify_one();
}

void Worker::serve() {
    // A signal would cut a transfer short with EINTR; they are the loop's to take.
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGTERM, SIGINT, SIGHUP}) {
        sigaddset(&signals, signal);
    }
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    pthread_setname_np(pthread_self(), "ssd1327d-io");

    for (;;) {
        std::unique_lock lock(mutex_);
        wakeup_.wait(lock, [this] { return task_ || stopping_; });
        if (!task_) {
            return;
        }
        const Callback task = std::exchange(task_, nullptr);
        lock.unlock();
        task();
    }
}

} // namespace ssd1327d
