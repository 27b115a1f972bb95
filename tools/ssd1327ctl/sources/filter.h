// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace ssd1327ctl {

/// Picks a row's value out of what its source gives: first by a JSON pointer, then by a pattern.
class Filter {
public:
    /// Each throws std::invalid_argument, with what is wrong.
    void set_json(const std::string& pointer);
    void set_match(const std::string& pattern);

    /// Nothing if the text has no such part. Throws Failure if it should be JSON and is not.
    std::optional<std::string> apply(std::string text) const;

    friend bool operator==(const Filter& a, const Filter& b) {
        return a.pointer_ == b.pointer_ && a.pattern_ == b.pattern_;
    }

private:
    struct Regex;

    std::optional<std::string> pointer_;
    std::string pattern_;
    std::shared_ptr<Regex> regex_;
};

} // namespace ssd1327ctl
