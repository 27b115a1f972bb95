// SPDX-License-Identifier: MIT
#include "values/row_value.h"

#include <fmt/core.h>

#include "common/schema/input.h"
#include "file/widget_options.h"

namespace ssd1327::screen {
namespace {

/// More than any panel has columns.
constexpr std::size_t most_samples = 260;

History new_history(bool is_list) {
    static std::uint64_t last_id = 0;
    return {.id = ++last_id, .is_list = is_list};
}

} // namespace

RowValue::RowValue(const Row& row, const Log& log) : row_(row), log_(log) {
    if (row.kind && (use_of(*row.kind) & schema::use::figures) != 0) {
        const WidgetOptions options(row);
        stale_after_ = options->time("stale_ms").value_or(stale_after_);
        if (row.kind != Kind::text || schema::Scale::is_wanted(*options)) {
            scale_.emplace(*options);
        }
    }
    value_.history = new_history(false);
}

bool RowValue::take(const Pick& pick, const SharedReading& reading, Instant now) {
    if (pick.outcome == Pick::Outcome::absent && row_.source->kind == SourceSpec::Kind::follow) {
        if (row_.filter.reads_json() && trim(reading->bytes()).empty()) {
            return lose();
        }
        return false; // That line is for another row.
    }
    if (pick.outcome == Pick::Outcome::absent && (row_.missing || !shows(row_, &value_))) {
        return lose(); // The file says what it means, so it is no fault.
    }
    if (pick.outcome != Pick::Outcome::found) {
        return reject(pick.text, now);
    }
    constexpr std::size_t longest_text = schema::limits::text_bytes - 48;
    const std::string text = row_.kind == Kind::text ? excerpt(trim(pick.text), longest_text)
                                                     : std::string(trim(pick.text));
    const bool is_list = pick.is_list && row_.kind == Kind::graph;
    if (text.empty() || (scale_ && !is_list && is_missing_reading(text))) {
        in_bad_spell_ = false;
        return lose();
    }
    try {
        // In a list, the empty lines at its ends are gaps like any other.
        const std::string& samples = is_list ? pick.text : text;
        if (scale_ && row_.kind != Kind::text) {
            for (const std::string_view number :
                 scale_->split(samples, facts_of(*row_.kind).takes)) {
                schema::check_text("the value", number);
                scale_->read(number);
            }
        }
        in_bad_spell_ = false;
        reading_ = reading;
        read_at_ = now;
        return set(samples, is_list);
    } catch (const CallError& error) {
        return reject(error.what(), now);
    }
}

bool RowValue::set(const std::string& text, bool is_list) {
    ++value_.readings;
    if (row_.kind != Kind::graph) {
        // With stale_ms, the daemon must learn that an unchanged reading is still fresh.
        return std::exchange(value_.text, text) != text || stale_after_.count() > 0;
    }
    if (is_list || value_.history.is_list) {
        value_.history = new_history(is_list);
    }
    const std::vector<std::string_view> lines = lines_of(text);
    // A list that is too long is thinned out, so that all of its span shows.
    const std::size_t count = is_list ? std::min(lines.size(), most_samples) : lines.size();
    for (std::size_t i = 0; i < count; ++i) {
        add_sample(lines[count == lines.size() ? i : i * (lines.size() - 1) / (count - 1)]);
    }
    value_.text = value_.history.newest.back();
    return true;
}

void RowValue::add_sample(std::string_view sample) {
    History& history = value_.history;
    if (history.newest.size() == most_samples) {
        history.newest.pop_front();
    }
    history.newest.emplace_back(trim(sample).empty() ? schema::dash : sample);
    ++history.count;
}

std::optional<Instant> RowValue::stale_at() const {
    return value_.text && stale_after_.count() > 0 ? std::optional(read_at_ + stale_after_)
                                                   : std::nullopt;
}

bool RowValue::lose() {
    reading_.reset();
    const bool had_text = std::exchange(value_.text, std::nullopt).has_value();
    if (row_.kind != Kind::graph) {
        return had_text;
    }
    if (value_.history.is_list) {
        value_.history = new_history(false);
    }
    add_sample(row_.missing && scale_->number_in(*row_.missing) ? *row_.missing : "unavailable");
    return true;
}

bool RowValue::reject(std::string_view cause, Instant now) {
    constexpr int most_logged = 3; // A reading that comes and goes must not fill the log.
    if (!std::exchange(in_bad_spell_, true)) {
        spells_ = now - last_bad_ < std::chrono::minutes(1) ? spells_ + 1 : 1;
        if (spells_ <= most_logged) {
            report(cause);
        }
    }
    last_bad_ = now;
    return lose();
}

void RowValue::report(std::string_view cause) const {
    const std::string& name = row_.source->name();
    const bool named = name.starts_with('/') && cause.find(name) != std::string_view::npos;
    log_(fmt::format("{}: {}{}", row_.place, named ? "" : name + ": ", cause));
}

bool RowValue::continue_from(const RowValue& earlier) {
    const Row& other = earlier.row_;
    if (other.source->subject() != row_.source->subject() || other.filter != row_.filter ||
        other.kind != row_.kind) {
        return false;
    }
    value_ = earlier.value_;
    reading_ = earlier.reading_;
    read_at_ = earlier.read_at_;
    return true;
}

} // namespace ssd1327::screen
