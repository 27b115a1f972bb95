// SPDX-License-Identifier: MIT
#pragma once

#include "common/schema/scale.h"
#include "values/alarm.h"
#include "values/plot.h"

namespace ssd1327::screen {

/// Turns what has been picked for a row into its value, and keeps that true as time passes.
class RowValue {
public:
    /// The row must outlive this. One with a `span` needs a trend.
    explicit RowValue(const Row& row, std::shared_ptr<Trend> trend = nullptr);

    const Value& value() const { return value_; }
    /// Why the value is missing, unless the file allows for that or it has been logged.
    const std::string& cause() const { return cause_; }
    /// Whether it has something new to show since the last call.
    bool take_news() { return std::exchange(news_, false); }
    /// Whether one value has followed a different one since the last call.
    bool take_change() { return std::exchange(changed_, false); }

    /// What the row's other expressions give.
    struct Keys {
        Options options; ///< Those that the daemon takes.
        bool wanted = true;
        bool alert = false;
        bool unsure = false; ///< Something that they use is missing.
        std::string item;
    };
    void set_keys(Keys keys);

    /// advance() must follow each of these two. `time` is that of the reading. One that it has had
    /// before, as after a reload, adds no sample.
    void take(const Pick& pick, const SharedReading& reading, Instant time);
    void lose(std::string cause = {});
    /// When the last reading that it was given was read.
    Instant read_at() const { return read_at_; }

    /// Returns when to call it again.
    std::optional<Instant> advance(Instant now);

    /// Goes on from a row of the screen as it was before a reload, which showed the same thing.
    void continue_from(const RowValue& earlier);

private:
    void read_options();
    void lack(std::string cause);
    void accept(const Pick& pick, bool repeats);
    std::string in_words(const std::string& text);
    void show(std::optional<std::string> text);

    const Row& row_;
    std::optional<schema::Scale> scale_;
    bool shows_number_ = false;
    std::chrono::milliseconds stale_after_{0};

    Value value_;
    std::string cause_;
    bool news_ = true;
    bool changed_ = false;
    std::optional<std::string> last_text_; ///< As it was picked. A missing value does not clear it.
    std::optional<double> number_;         ///< After `scale`.
    std::optional<double> time_;           ///< For `ago`, as a Unix time.
    Instant read_at_;
    Keys keys_; ///< The options are in the value.
    bool stale_ = false;
    Alarm alarm_;
    Plot plot_;
};

} // namespace ssd1327::screen
