// SPDX-License-Identifier: MIT
#pragma once

#include <climits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "scene/limits.h"

namespace ssd1327d {

/// Names and values, as a client gave them.
using OptionList = std::vector<std::pair<std::string, std::string>>;

/// Reads an OptionList strictly. The options that a call knows are those that it asks for, so
/// there is no second list to keep in step. Every member throws CallError.
class OptionReader {
public:
    /// The list must outlive the reader.
    explicit OptionReader(const OptionList& options);

    std::optional<std::string_view> text(std::string_view name,
                                         std::size_t limit = limits::text_bytes);
    std::optional<int> integer(std::string_view name, int low = INT_MIN, int high = INT_MAX);
    std::optional<double> number(std::string_view name);
    std::optional<bool> flag(std::string_view name);

    /// The index of the value among `words`.
    std::optional<std::size_t> keyword(std::string_view name,
                                       std::span<const std::string_view> words);

    /// Refuses any option that was not asked for, and lists those that were.
    void finish() const;

    /// Refuses the value of an option that is there; `right` completes "but must be".
    [[noreturn]] void refuse(std::string_view name, std::string_view right);

private:
    std::vector<std::pair<std::string, std::string_view>> given_;
    std::vector<std::string_view> known_;
};

} // namespace ssd1327d
