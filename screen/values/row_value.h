// SPDX-License-Identifier: MIT
#pragma once

#include "common/os/clock.h"
#include "common/schema/scale.h"
#include "file/screen.h"
#include "values/value.h"

namespace ssd1327::screen {

using Log = std::function<void(const std::string& line)>;

/// Turns what a row's filter has picked into the row's value, and logs why there is none.
class RowValue {
public:
    /// The row must have a source. It and the log must outlive this.
    RowValue(const Row& row, const Log& log);

    const Value& value() const { return value_; }

    /// Each returns whether the row has something new to show.
    bool take(const Pick& pick, const SharedReading& reading, Instant now);
    bool lose();

    /// When the value is to be lost for its age. The daemon sees to that too, but a new layer would
    /// take an old value for a fresh one.
    std::optional<Instant> stale_at() const;

    /// Logs a cause at the row's place.
    void report(std::string_view cause) const;

    /// Goes on from a row of the screen as it was before a reload, if that showed the same thing.
    bool continue_from(const RowValue& earlier);
    /// What the value was picked from; null while it is missing.
    const SharedReading& reading() const { return reading_; }

private:
    bool reject(std::string_view cause, Instant now);
    bool set(const std::string& text, bool is_list);
    void add_sample(std::string_view sample);

    const Row& row_;
    const Log& log_;
    std::optional<schema::Scale> scale_; ///< If the row shows numbers.
    Value value_;
    SharedReading reading_;
    Instant read_at_;
    std::chrono::milliseconds stale_after_{0};

    bool in_bad_spell_ = false;
    int spells_ = 0; ///< Bad ones, since the last minute without any.
    Instant last_bad_;
};

} // namespace ssd1327::screen
