// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/poll_set.h"
#include "sources/source_spec.h"

namespace ssd1327ctl {

/// Gets values from somewhere, and never blocks. After a failure it tries again, less and less
/// often.
class Source {
public:
    /// Is given each value, or nothing and the cause of a failure. The cause is empty if the source
    /// has failed recently, so that a lasting fault is logged once.
    using Listener = std::function<void(std::optional<std::string_view>, const std::string& cause)>;

    /// Starts nothing yet. Sources with one `epoch` take their readings at the same moments.
    static std::shared_ptr<Source> make(const SourceSpec& spec, Instant epoch);
    virtual ~Source() = default;

    const SourceSpec& spec() const { return spec_; }

    /// Whether it has given a value or failed.
    bool settled() const { return settled_; }
    const std::optional<std::string>& last() const { return last_; }
    /// When the reading that is under way began. A `follow` has none.
    std::optional<Instant> reading_since() const;

    void prepare(PollSet& polls) const;
    void step(const PollSet& polls, const Listener& listener);

protected:
    /// Of a file, a command's output or a line.
    static constexpr std::size_t most_bytes = 64 << 10;

    Source(SourceSpec spec, Instant epoch) : spec_(std::move(spec)), epoch_(epoch), next_(epoch) {}

    // One attempt: start(), then watch() and advance() in each round until it ends. They may throw,
    // which is a failure. stop() then returns whether the attempt could be ended.
    virtual void start() = 0;
    virtual void watch(PollSet&) const {}
    virtual void advance(const PollSet& polls) = 0;
    virtual bool stop() { return true; }

    void deliver(std::string_view value);
    /// Ends the attempt. With no value, the next one is soon: a rate needs two readings.
    void finish(const std::optional<std::string>& value);

private:
    void fail(const std::string& cause);

    SourceSpec spec_;
    Instant epoch_;
    Instant next_;
    Instant now_;
    const Listener* listener_ = nullptr; ///< During step().
    std::optional<Instant> started_;
    std::optional<Instant> deadline_;
    std::optional<Instant> good_since_;
    std::chrono::milliseconds pause_{}; ///< After the last failure.
    bool reported_ = false;
    bool settled_ = false;
    std::optional<std::string> last_;
};

// The kinds of source, for Source::make().
std::shared_ptr<Source> make_reader_source(const SourceSpec& spec, Instant epoch);
std::shared_ptr<Source> make_command_source(const SourceSpec& spec, Instant epoch);

} // namespace ssd1327ctl
