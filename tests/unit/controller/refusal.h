// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

#include <gtest/gtest.h>

#include <ssd1327/error.h>

namespace ssd1327::test {

/// For EXPECT_TRUE: `action` throws an Error of this kind, for this field, that says `words`.
template <typename Action>
testing::AssertionResult refuses(const Action& action, std::string_view field,
                                 std::string_view words, Error::Kind kind = Error::Kind::invalid) {
    try {
        action();
    } catch (const Error& error) {
        if (error.kind() == kind && error.field() == field &&
            std::string_view(error.what()).find(words) != std::string_view::npos) {
            return testing::AssertionSuccess();
        }
        return testing::AssertionFailure() << "kind " << static_cast<int>(error.kind())
                                           << ", field " << error.field() << ": " << error.what();
    }
    return testing::AssertionFailure() << "accepted, though " << field << " is wrong";
}

} // namespace ssd1327::test
