// SPDX-License-Identifier: MIT
#include "values/row_value.h"

#include <fmt/core.h>

#include "common/schema/input.h"
#include "common/values/reading.h"
#include "file/widget_options.h"
#include "values/times.h"

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;
using Seconds = std::chrono::duration<double>;

double unix_time() {
    return Seconds(std::chrono::system_clock::now().time_since_epoch()).count();
}

/// Null if `map` has none. 1.0 has the word of 1.
const std::string* word_for(const Row& row, const std::string& text) {
    auto found = row.words.find(text);
    if (const auto number = to_number<double>(text); number && found == row.words.end()) {
        found = std::ranges::find_if(
            row.words, [&](const auto& word) { return to_number<double>(word.first) == number; });
    }
    return found != row.words.end() ? &found->second : nullptr;
}

[[noreturn]] void refuse(const std::string& text, std::string_view problem) {
    throw std::invalid_argument(fmt::format("{} {}", schema::cited(text), problem));
}

} // namespace

RowValue::RowValue(const Row& row, std::shared_ptr<Trend> trend)
    : row_(row), plot_(std::move(trend)) {
    static std::uint64_t last_id = 0;
    value_.id = ++last_id;
    value_.wanted = !row.when;
    read_options();
}

void RowValue::read_options() {
    if (!row_.kind) {
        return;
    }
    const WidgetOptions options(options_of(row_, value_));
    stale_after_ = options->time("stale_ms").value_or(0ms);
    shows_number_ = (use_of(*row_.kind) & schema::use::figures) != 0 &&
                    (row_.kind != Kind::text || schema::Scale::is_wanted(*options));
    if (shows_number_ || row_.alert || row_.wording != Wording::plain) {
        scale_.emplace(*options);
    }
}

void RowValue::set_keys(Keys keys) {
    keys_ = {{}, keys.wanted, keys.alert, keys.unsure};
    news_ = std::exchange(value_.item, keys.item) != keys.item || news_;
    news_ = std::exchange(value_.wanted, keys.wanted) != keys.wanted || news_;
    if (keys.options != value_.options) {
        value_.options = std::move(keys.options);
        news_ = true;
        read_options();
    }
}

void RowValue::take(const Pick& pick, const SharedReading& reading, Instant time) {
    const bool repeats = std::exchange(read_at_, time) == time;
    if (repeats && (stale_ || (!value_.text && pick.outcome == Pick::Outcome::missing))) {
        return;
    }
    stale_ = false;
    if (row_.tells_of_readings && !repeats) {
        ++value_.readings;
        news_ = true;
    }
    if (pick.outcome == Pick::Outcome::absent) {
        lack(pick.text);
    } else if (pick.outcome != Pick::Outcome::found) {
        lose(pick.text);
    } else {
        try {
            accept(pick, repeats && value_.text);
            const bool has_bytes = !row_.kind && row_.source->kind != SourceSpec::Kind::picture;
            value_.picture = has_bytes && value_.text ? reading : nullptr;
        } catch (const std::exception& error) {
            lose(error.what());
        }
    }
}

/// Throws for a value that the row cannot show.
void RowValue::accept(const Pick& pick, bool repeats) {
    constexpr std::size_t longest_text = schema::limits::text_bytes - 48;
    const bool is_list = pick.is_list && row_.kind == Kind::graph;
    // In a list of samples, the empty lines at its ends are gaps like any other.
    const std::string whole(is_list ? pick.text
                                    : trim(pick.text, pick.is_table ? "\n" : " \t\r\n"));
    const std::string picked = row_.kind == Kind::text ? excerpt(whole, longest_text) : whole;
    const std::string* word = word_for(row_, picked);
    const bool wants_number = shows_number_ || row_.wording != Wording::plain;
    if (word == nullptr &&
        (trim(picked).empty() || (wants_number && !is_list && is_missing_reading(picked)))) {
        lack(trim(picked).empty() ? "it gives no value" : "it gives " + schema::cited(picked));
        return;
    }
    if (pick.is_table && row_.kind != Kind::text) {
        refuse(picked, "is a list of lists, which only a text row can show");
    }
    if (is_list && plot_.has_trend()) {
        refuse(picked, "is a list, but `span` needs one number at a time");
    }
    time_.reset();
    std::string text = word != nullptr ? *word : in_words(picked);
    std::optional<double> last;
    if (row_.kind == Kind::icon) {
        check_value(row_.options, text);
    } else if (shows_number_ && row_.kind != Kind::text) {
        text = text.empty() ? schema::dash : text;
        for (const std::string_view number : scale_->split(text, facts_of(*row_.kind).takes)) {
            schema::check_text("the value", number);
            last = scale_->read(number);
        }
    }
    const std::optional<double> number = last || !scale_ ? last : scale_->number_in(picked);
    number_ = number ? std::optional(scale_->scaled(*number)) : std::nullopt;
    const bool has_limit = row_.alert && (row_.alert->above || row_.alert->below);
    cause_ = has_limit && !number && word == nullptr && !is_missing_reading(picked)
                 ? schema::cited(picked) + " is no number, so it cannot raise the alert"
                 : "";
    changed_ = changed_ || (last_text_ && last_text_ != picked);
    last_text_ = picked;
    news_ = std::exchange(value_.is_table, pick.is_table) != pick.is_table || news_;
    if (!repeats) {
        ++value_.readings;
        // With stale_ms, the daemon must learn that an unchanged reading is still fresh.
        news_ = news_ || stale_after_ > 0ms || row_.kind == Kind::graph;
        if (row_.kind == Kind::graph) {
            plot_.add(value_.history, text, is_list, last);
        }
    }
    show(row_.kind == Kind::graph ? std::string(trim(lines_of(text).back())) : text);
}

std::string RowValue::in_words(const std::string& text) {
    if (row_.wording == Wording::plain) {
        return text;
    }
    std::optional<double> seconds = schema::parse_number(text);
    seconds = seconds ? std::optional(scale_->scaled(*seconds)) : std::nullopt;
    if (row_.wording == Wording::duration) {
        if (!seconds) {
            refuse(text, "is no number of seconds");
        }
        return duration_in_words(*seconds);
    }
    constexpr double year_5138 = 1e11; // So such a time is in milliseconds, as JavaScript has it.
    time_ = !seconds ? read_iso_time(text) : *seconds / (*seconds > year_5138 ? 1000 : 1);
    if (!time_) {
        refuse(text, "is no Unix time, and no date such as 2026-12-24T18:30:00Z");
    }
    if (*time_ <= 0) {
        time_.reset();
        return "never"; // As 0 or the year 1 mean in many programs.
    }
    return age_in_words(unix_time() - *time_).words;
}

void RowValue::show(std::optional<std::string> text) {
    news_ = news_ || text != value_.text;
    value_.text = std::move(text);
}

/// The reading has no value for this row. That is no fault if the file says what it means.
void RowValue::lack(std::string cause) {
    lose(row_.missing || !shows(row_, value_) ? "" : std::move(cause));
}

void RowValue::lose(std::string cause) {
    cause_ = std::move(cause);
    number_ = time_ = std::nullopt;
    value_.picture.reset();
    show(std::nullopt);
    if (row_.kind == Kind::graph) {
        const auto number = row_.missing ? scale_->number_in(*row_.missing) : std::nullopt;
        plot_.add(value_.history, number ? *row_.missing : "unavailable", false, number);
        news_ = true;
    }
}

std::optional<Instant> RowValue::advance(Instant now) {
    Instant next = Instant::max();
    // The daemon sees to this too, but a new layer would take an old value for a fresh one.
    if (value_.text && stale_after_ > 0ms) {
        if (now < read_at_ + stale_after_) {
            next = read_at_ + stale_after_;
        } else {
            stale_ = true;
            lack(fmt::format("no value for {:g} s, which is its stale_ms",
                             Seconds(stale_after_).count()));
        }
    }
    if (time_) {
        const Age age = age_in_words(unix_time() - *time_);
        show(age.words);
        // At least once a minute, since the wall clock may be set.
        const Seconds wait(std::min(age.lasts + 0.01, 60.0));
        next = std::min(next, now + std::chrono::ceil<std::chrono::milliseconds>(wait));
    }
    if (plot_.has_trend()) {
        const std::uint64_t before = value_.history.id;
        next = std::min(
            next, now + std::max<std::chrono::milliseconds>(plot_.advance(value_.history), 100ms));
        news_ = news_ || value_.history.id != before;
    }
    if (row_.alert) {
        alarm_.update(*row_.alert,
                      {number_, keys_.alert && !stale_, value_.wanted, keys_.unsure || stale_},
                      now);
        next = std::min(next, alarm_.due().value_or(next));
    }
    news_ = std::exchange(value_.alert, alarm_.id()) != alarm_.id() || news_;
    return next != Instant::max() ? std::optional(next) : std::nullopt;
}

void RowValue::continue_from(const RowValue& earlier) {
    value_.text = earlier.value_.text;
    value_.readings = earlier.value_.readings;
    value_.is_table = earlier.value_.is_table;
    value_.picture = earlier.value_.picture;
    plot_.continue_from(earlier.plot_, earlier.value_.history, value_.history);
    last_text_ = earlier.last_text_;
    number_ = earlier.number_;
    read_at_ = earlier.read_at_;
    stale_ = earlier.stale_ && stale_after_ == earlier.stale_after_;
    alarm_ = row_.alert ? earlier.alarm_ : Alarm();
}

} // namespace ssd1327::screen
