// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ssd1327d {

/// Throws std::system_error, with EFBIG if the file holds more than `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);

/// Puts a new file, private to this user, in the place of `path` in one step, so that a crash
/// leaves the old contents or the new. Throws std::system_error.
void replace_file(const std::string& path, std::string_view contents);

} // namespace ssd1327d
