// SPDX-License-Identifier: MIT
// Ways to write any text into a URL, JSON or a header.
#pragma once

#include <string>
#include <string_view>

namespace ssd1327::screen {

std::string percent_encoded(std::string_view text);
std::string percent_decoded(std::string_view text);
/// With its quotes.
std::string json_string(const std::string& text, bool ascii_only = false);
std::string base64(std::string_view bytes);

} // namespace ssd1327::screen
