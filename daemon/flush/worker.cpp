// SPDX-License-Identifier: MIT
#include "flush/worker.h"

#include <pthread.h>

#include <csignal>
#include <utility>

namespace ssd1327d {

Worker::Worker(EventLoop& loop, JobRunner& runner, std::function<void(const Report&)> on_report)
    : loop_(loop),
      runner_(runner),
      on_report_(std::move(on_report)),
      thread_([this] { serve(); }) {}

Worker::~Worker() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    wakeup_.notify_one();
    thread_.join();
}

void Worker::run(Job job) {
    {
        const std::lock_guard lock(mutex_);
        job_ = std::move(job);
    }
    wakeup_.notify_one();
}

void Worker::serve() {
    // A signal would cut a transfer short with EINTR; so only the loop's thread takes them.
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGTERM, SIGINT, SIGHUP}) {
        sigaddset(&signals, signal);
    }
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    pthread_setname_np(pthread_self(), "ssd1327d-io");

    for (;;) {
        std::unique_lock lock(mutex_);
        wakeup_.wait(lock, [this] { return job_ || stopping_; });
        if (!job_) {
            return;
        }
        const Job job = *std::exchange(job_, std::nullopt);
        lock.unlock();
        loop_.post([on_report = on_report_, report = runner_.run(job)] { on_report(report); });
    }
}

} // namespace ssd1327d
