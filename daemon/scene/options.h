// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <climits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/schema/option.h"
#include "scene/limits.h"

namespace ssd1327d {

using ssd1327::Option;

/// Names and values, as a client gave them.
using OptionList = std::vector<std::pair<std::string, std::string>>;

/// Reads an OptionList strictly. The options that a call knows are those that it asks for, so
/// there is no second list to maintain. Every member throws CallError.
class OptionReader {
public:
    /// The list must outlive the reader.
    explicit OptionReader(const OptionList& options);

    std::optional<std::string_view> text(const Option& option,
                                         std::size_t limit = limits::text_bytes);
    std::optional<int> integer(const Option& option, int low = INT_MIN, int high = INT_MAX);
    std::optional<double> number(const Option& option);
    std::optional<bool> flag(const Option& option);

    /// Empty for 0 too, which means never.
    std::optional<std::chrono::milliseconds> duration(const Option& option);

    /// The index of the value among `words`.
    std::optional<std::size_t> keyword(const Option& option,
                                       std::span<const std::string_view> words);

    /// Refuses any option that was not asked for, and lists those that were.
    void finish() const;

    /// Refuses the value of an option that is there; `right` completes "but must be".
    [[noreturn]] void refuse(const Option& option, std::string_view right);

private:
    std::vector<std::pair<std::string, std::string_view>> given_;
    std::vector<std::string_view> known_;
};

} // namespace ssd1327d
