// SPDX-License-Identifier: MIT
// The sources that start no process: files, and the built-in ones.
#include <sys/eventfd.h>

#include <condition_variable>
#include <mutex>
#include <thread>

#include "base/failure.h"
#include "base/input.h"
#include "sources/builtin.h"
#include "sources/source.h"

namespace ssd1327ctl {
namespace {

/// Takes one reading, or none if it needs another call first. It throws if it fails.
using Reader = std::function<std::optional<std::string>()>;

/// For what the kernel answers from memory.
class QuickSource final : public Source {
public:
    QuickSource(const SourceSpec& spec, Instant epoch, Reader reader)
        : Source(spec, epoch), reader_(std::move(reader)) {}

private:
    void start() override {}
    void advance(const PollSet&) override { finish(reader_()); }

    Reader reader_;
};

/// Reads in a thread, since poll() cannot wait for a file. A 1-Wire thermometer takes 750 ms, and a
/// network mount may never answer.
class SlowSource final : public Source {
public:
    SlowSource(const SourceSpec& spec, Instant epoch, Reader reader)
        : Source(spec, epoch), shared_(std::make_shared<Shared>()) {
        shared_->reader = std::move(reader);
    }

    static Reader file_reader(const std::string& path) {
        return [path] { return Input(path).read_all(most_bytes); };
    }

    /// A read cannot be interrupted, so the thread is left to end by itself.
    ~SlowSource() override { ask(Request::quit); }

private:
    enum class Request { none, read, quit };

    struct Shared {
        Reader reader;
        ssd1327::UniqueFd done;
        std::mutex mutex;
        std::condition_variable asked;
        Request request = Request::none;
        std::optional<std::string> value;
        std::optional<std::string> error;

        void serve() {
            std::unique_lock lock(mutex);
            while (true) {
                asked.wait(lock, [&] { return request != Request::none; });
                if (std::exchange(request, Request::none) == Request::quit) {
                    return;
                }
                lock.unlock();
                std::optional<std::string> result;
                std::optional<std::string> cause;
                try {
                    result = reader();
                } catch (const std::exception& failure) {
                    cause = failure.what();
                }
                lock.lock();
                value = std::move(result);
                error = std::move(cause);
                eventfd_write(done.get(), 1);
            }
        }
    };

    void ask(Request request) {
        {
            const std::scoped_lock lock(shared_->mutex);
            shared_->request = request;
        }
        shared_->asked.notify_one();
    }

    void start() override {
        if (!has_thread_) {
            shared_->done = ssd1327::UniqueFd(eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC));
            if (!shared_->done) {
                throw system_failure("cannot make an eventfd");
            }
            std::thread(&Shared::serve, shared_).detach();
            has_thread_ = true;
        }
        reading_ = true;
        ask(Request::read);
    }

    void watch(PollSet& polls) const override { polls.watch(shared_->done.get()); }

    void advance(const PollSet& polls) override {
        eventfd_t count = 0;
        if (polls.events(shared_->done.get()) == 0 ||
            eventfd_read(shared_->done.get(), &count) != 0) {
            return;
        }
        reading_ = false;
        const std::scoped_lock lock(shared_->mutex);
        if (shared_->error) {
            throw Failure(Status::failure, *shared_->error);
        }
        finish(shared_->value);
    }

    bool stop() override { return !reading_; }

    std::shared_ptr<Shared> shared_;
    bool has_thread_ = false;
    bool reading_ = false;
};

} // namespace

std::shared_ptr<Source> make_reader_source(const SourceSpec& spec, Instant epoch) {
    if (spec.kind == SourceSpec::Kind::file) {
        return std::make_shared<SlowSource>(spec, epoch, SlowSource::file_reader(spec.name()));
    }
    const Builtin& builtin = *builtin_of(spec);
    const Reader reader = [&builtin, spec, machine = std::make_shared<Machine>()] {
        return builtin.read(*machine, spec);
    };
    // If the root file system hangs, so does everything else.
    const bool root_disk = spec.name() == "disk" && (spec.choice.empty() || spec.choice == "/");
    if (builtin.may_block && !root_disk) {
        return std::make_shared<SlowSource>(spec, epoch, reader);
    }
    return std::make_shared<QuickSource>(spec, epoch, reader);
}

} // namespace ssd1327ctl
