// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ssd1327::screen {

/// What a source gave at one time. Its rows share it, also between threads, so it is decoded and
/// parsed only once.
class RawReading {
public:
    explicit RawReading(std::string bytes);
    ~RawReading();

    const std::string& bytes() const { return bytes_; }
    /// As UTF-8, without what is meant for a terminal.
    const std::string& text() const;

private:
    friend class Filter;
    struct Decoded;

    std::string bytes_;
    std::unique_ptr<Decoded> decoded_;
};

using SharedReading = std::shared_ptr<const RawReading>;

/// What a Filter has made of a reading.
struct Pick {
    enum class Outcome {
        found,
        absent,   ///< The reading has no such part, or is not JSON. It may be for another row.
        failed,   ///< It has one, which is of no use; or the pattern is too costly.
        given_up, ///< The caller has lost patience.
    };

    Outcome outcome = Outcome::found;
    std::string text;     ///< The part; or else the cause.
    bool is_list = false; ///< It is a JSON list, with a line for each item.
};

/// Picks a row's value out of what its source gives: first by a JSON pointer, then by a pattern.
class Filter {
public:
    /// Each throws std::invalid_argument, with what is wrong.
    void set_json(const std::string& pointer);
    void set_match(const std::string& pattern);

    bool reads_json() const { return pointer_.has_value(); }

    /// While a pattern is at work, `give_up` is asked now and then.
    Pick apply(const RawReading& reading, const std::function<bool()>& give_up) const;

    friend bool operator==(const Filter& a, const Filter& b) {
        return a.pointer_ == b.pointer_ && a.pattern_ == b.pattern_;
    }

private:
    struct Regex;

    Pick json_part(const RawReading& reading) const;

    std::optional<std::string> pointer_;
    std::string pattern_;
    std::shared_ptr<const Regex> regex_;
};

} // namespace ssd1327::screen
