// SPDX-License-Identifier: MIT
#include "base/event_loop.h"

#include <poll.h>

#include <list>
#include <utility> // Boost 1.74 needs it first.

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>

#include "base/no_lingering.h"

namespace ssd1327d {

namespace asio = boost::asio;
using boost::system::error_code;

namespace {

/// Any event may be the one that lets go of a descriptor from a client.
void handle_event(const Callback& callback) {
    const NoLingering no_lingering;
    callback();
}

} // namespace

struct EventLoop::Asio {
    asio::io_context context{1};
    std::list<asio::signal_set> signals;

    static void await(asio::signal_set& signal, const Callback& callback) {
        signal.async_wait([&signal, callback](const error_code& error, int) {
            if (!error) {
                await(signal, callback);
                handle_event(callback);
            }
        });
    }
};

EventLoop::EventLoop() : asio_(std::make_unique<Asio>()) {}

EventLoop::~EventLoop() = default;

void EventLoop::run(const Callback& before_wait) {
    const auto keep_running = asio::make_work_guard(asio_->context);
    do {
        before_wait();
    } while (asio_->context.run_one() > 0);
}

void EventLoop::stop() {
    asio_->context.stop();
}

void EventLoop::post(Callback callback) {
    asio::post(asio_->context, [callback = std::move(callback)] { handle_event(callback); });
}

void EventLoop::on_signal(int signal, const Callback& callback) {
    Asio::await(asio_->signals.emplace_back(asio_->context, signal), callback);
}

struct Timer::Asio {
    asio::steady_timer timer;
    Callback callback;
    Deadline deadline;
};

Timer::Timer(EventLoop& loop, Callback callback)
    : asio_(new Asio{asio::steady_timer(loop.asio_->context), std::move(callback)}) {}

Timer::~Timer() = default;

void Timer::set(Deadline deadline) {
    if (std::exchange(asio_->deadline, deadline) == deadline) {
        return;
    }
    if (!deadline) {
        asio_->timer.cancel();
        return;
    }
    asio_->timer.expires_at(*deadline);
    asio_->timer.async_wait([self = asio_.get(), deadline](const error_code& error) {
        // A wait that has already expired cannot be cancelled, so check that it is still wanted.
        if (!error && self->deadline == deadline) {
            self->deadline.reset();
            handle_event(self->callback);
        }
    });
}

struct FdWatch::Asio : std::enable_shared_from_this<Asio> {
    Asio(asio::io_context& context, int fd, Callback on_ready)
        : descriptor(context, fd), callback(std::move(on_ready)) {}

    void await(int event, asio::posix::descriptor_base::wait_type type) {
        if (event == 0 || (awaited & event) != 0) {
            return;
        }
        awaited |= event;
        descriptor.async_wait(type, [weak = weak_from_this(), event](const error_code&) {
            if (const auto self = weak.lock()) {
                self->awaited &= ~event;
                handle_event(self->callback);
            }
        });
    }

    asio::posix::stream_descriptor descriptor;
    Callback callback;
    int awaited = 0;
};

FdWatch::FdWatch(EventLoop& loop, int fd, Callback callback)
    : asio_(std::make_shared<Asio>(loop.asio_->context, fd, std::move(callback))) {}

FdWatch::~FdWatch() {
    asio_->descriptor.release();
}

void FdWatch::await(int events) {
    asio_->await(events & POLLIN, asio::posix::descriptor_base::wait_read);
    asio_->await(events & POLLOUT, asio::posix::descriptor_base::wait_write);
}

} // namespace ssd1327d
