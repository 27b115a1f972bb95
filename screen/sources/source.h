// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "base/loop.h"
#include "file/filter.h"
#include "file/source_spec.h"

namespace ssd1327::screen {

class Network;

class SourceListener {
public:
    virtual void on_reading(const SourceSpec& source, const SharedReading& reading) = 0;
    /// The cause is empty if the source has failed recently, so that a lasting fault is logged
    /// once.
    virtual void on_failure(const SourceSpec& source, const std::string& cause) = 0;

protected:
    ~SourceListener() = default;
};

/// What the sources of a screen have in common.
struct SourceContext {
    Loop& loop;
    SourceListener& listener;
    Network& network;
    Instant epoch; ///< Each counts its periods from here, so they read at the same moments.
};

/// Gets readings from somewhere, and never blocks. After a failure it tries again, less and less
/// often. The first attempt starts when the loop next runs.
class Source {
public:
    virtual ~Source() = default;

    const SourceSpec& spec() const { return spec_; }

    /// Whether it has given a reading or failed.
    bool settled() const { return settled_; }
    /// Null after a failure.
    const SharedReading& last() const { return last_; }
    /// The cause of the last failure.
    const std::string& failure() const { return failure_; }
    /// When the reading that is under way began. A `follow` has none.
    std::optional<Instant> reading_since() const { return reading_since_; }

    /// Reads now, or again after the reading that is under way.
    void trigger();
    /// The last reading was of no use, so the next should not be a whole period away.
    void retry_early();
    /// A server has refused the login that it gave. It is read again, but less and less often.
    /// Returns whether a reading is on its way.
    bool renew();

protected:
    /// Of a file, a command's output or a line.
    static constexpr std::size_t most_bytes = 4 << 20;

    Source(SourceSpec spec, const SourceContext& context);

    /// Begins an attempt, which goes on until finish() or a failure.
    virtual void start() = 0;
    /// Ends an attempt that has failed. Returns false if it cannot be ended; it may then still
    /// finish or fail.
    virtual bool stop() { return true; }

    /// Runs a step of the attempt. An exception is the attempt's failure.
    void attempt(const Callback& step);
    void fail(const std::string& cause, bool is_logged = false);
    void deliver(std::string bytes);
    /// With no reading, the next attempt is soon: a rate needs two.
    void finish(std::optional<std::string> bytes);
    /// No attempt starts for this long, whatever triggers it.
    void hold_off(std::chrono::seconds time) { not_before_ = Instant::clock::now() + time; }

    Loop& loop() const { return context_.loop; }
    Network& network() const { return context_.network; }

private:
    void on_timer();

    SourceSpec spec_;
    SourceContext context_;
    Timer timer_; ///< For the next attempt, or for the time-out of this one.
    std::optional<Instant> reading_since_;
    std::optional<Instant> good_since_;
    std::chrono::milliseconds pause_{};       ///< After the last failure.
    std::chrono::milliseconds early_pause_{}; ///< After the last reading, if it was of no use.
    Instant not_before_;
    Instant next_renewal_;
    std::chrono::seconds renewal_pause_{};
    bool was_useless_ = false;
    bool under_way_ = false; ///< Also an attempt that has failed, but could not be ended.
    bool triggered_ = false; ///< During the attempt.
    bool reported_ = false;
    bool settled_ = false;
    SharedReading last_;
    std::string failure_;
};

/// The cause for a time-out.
std::string no_answer_from(const SourceSpec& spec);

using MakeSource = std::unique_ptr<Source>(const SourceSpec& spec, const SourceContext& context);
MakeSource make_builtin_source, make_file_source, make_picture_source, make_command_source,
    make_follow_source, make_url_source, make_mqtt_source, make_fixed_source;

} // namespace ssd1327::screen
