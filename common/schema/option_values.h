// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/dbus/call_error.h"
#include "common/schema/options.h"

namespace ssd1327::schema {

/// Names and values, as a client gave them.
using OptionList = std::vector<std::pair<std::string, std::string>>;

/// A refusal that is the fault of one option.
class OptionError : public CallError {
public:
    OptionError(const Option& option, const CallError& error)
        : CallError(error), option_(&option) {}

    const Option& option() const noexcept { return *option_; }

private:
    const Option* option_;
};

/// The names of the options with one of these uses: "a, b, c".
std::string option_names(Uses uses);

/// A call's options, each of which is in the table and has a value that the table allows.
class OptionValues {
public:
    /// With use::layer, the option `kind` adds those of that widget. The list must outlive this.
    /// Throws CallError, and OptionError for a bad value.
    OptionValues(const OptionList& list, Uses uses);

    bool has(OptionName option) const { return given(*option).has_value(); }

    /// Each gives the table's default for an option that is not given, if the table has one.
    ///@{
    std::optional<std::string_view> text(OptionName option) const;
    std::optional<int> integer(OptionName option) const;
    std::optional<double> number(OptionName option) const;
    std::optional<bool> flag(OptionName option) const;
    std::optional<std::chrono::milliseconds> time(OptionName option) const;

    template <typename Enum>
    std::optional<Enum> choice(OptionName option) const {
        const auto value = integer(option);
        return value ? std::optional(static_cast<Enum>(*value)) : std::nullopt;
    }

    /// The level of a Type::paint: `usual` for true, and nothing for false.
    std::optional<int> paint(OptionName option, int usual) const;
    ///@}

    /// Throws OptionError for the value of an option that is given. `right` completes "but must
    /// be".
    [[noreturn]] void refuse(OptionName option, std::string_view right) const;

private:
    std::optional<std::string_view> given(const Option& option) const;

    std::vector<std::pair<const Option*, std::string_view>> given_;
};

} // namespace ssd1327::schema
