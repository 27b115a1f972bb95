// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/os/clock.h"

namespace ssd1327::screen {

/// What a source gave at one time. Its rows share it, also between threads, so it is decoded and
/// parsed only once.
class RawReading {
public:
    /// If it `is_value`, the bytes are JSON that stands for a value: a string shows without quotes.
    explicit RawReading(std::string bytes, bool is_value = false,
                        Instant time = Instant::clock::now());
    ~RawReading();

    const std::string& bytes() const { return bytes_; }
    /// When it was read, or the newest of those that it was made from.
    Instant time() const { return time_; }
    /// As UTF-8, without what is meant for a terminal.
    const std::string& text() const;

private:
    friend class Filter;
    struct Decoded;

    std::string bytes_;
    bool is_value_;
    Instant time_;
    std::unique_ptr<Decoded> decoded_;
};

using SharedReading = std::shared_ptr<const RawReading>;
using SharedJson = std::shared_ptr<const std::string>;

/// What a Filter has made of a reading.
struct Pick {
    enum class Outcome {
        found,
        absent,   ///< The reading has no such part, or is not JSON. It may be for another row.
        failed,   ///< It has one, which is of no use; or the pattern is too costly.
        given_up, ///< The caller has lost patience.
        missing,  ///< There is no reading. The cause has been logged where it arose.
    };

    Outcome outcome = Outcome::found;
    std::string text;      ///< The part; or else the cause.
    bool is_list = false;  ///< It is a JSON list, with a line for each item.
    bool is_table = false; ///< Its items are lists too, with tabs between theirs.
    SharedJson json;       ///< The part as a value for jq, if the filter gives that.
};

/// Picks a row's value out of what its source gives: first by a JSON pointer, then by a pattern.
class Filter {
public:
    /// Each throws std::invalid_argument, with what is wrong.
    void set_json(const std::string& pointer);
    void set_match(const std::string& pattern);

    bool has_pointer() const { return pointer_.has_value(); }
    bool has_pattern() const { return regex_ != nullptr; }
    bool is_empty() const { return !has_pointer() && !has_pattern(); }
    /// Equal for two that pick the same part.
    std::string identity() const { return pointer_.value_or("-") + '\n' + pattern_; }

    /// While a pattern is at work, `give_up` is asked now and then.
    Pick apply(const RawReading& reading, const std::function<bool()>& give_up) const;

    /// If not, the text of a Pick is only a digest, which tells whether the part has changed.
    bool gives_text = true;
    bool gives_json = false;

private:
    struct Regex;

    Pick json_part(const RawReading& reading) const;
    Pick text_part(const std::string& text, const std::function<bool()>& give_up) const;

    std::optional<std::string> pointer_;
    std::string pattern_;
    std::shared_ptr<const Regex> regex_;
};

} // namespace ssd1327::screen
