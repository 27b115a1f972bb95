// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/wiring.h>

#include <filesystem>
#include <string>

namespace ssd1327::ctl {

/// The daemon's config for a valid wiring, with burn-in care on. Throws a usage Failure for a name
/// that is not printable ASCII.
std::string config_text(const ssd1327::Profile& profile, const ssd1327::Wiring& wiring,
                        int rotation);

/// Throws Failure, with the fix, if save_config() is sure to fail.
void check_writable(const std::filesystem::path& path);

std::string read_config(const std::filesystem::path& path);

/// Copies the file to FILE.bak, or FILE.bak2 and so on, and returns that path.
std::filesystem::path keep_copy(const std::filesystem::path& path);

/// Writes the file atomically. One that exists keeps its mode and, if permitted, its owner.
void replace_file(const std::filesystem::path& path, const std::string& text);

/// Writes the file atomically, readable by the daemon's user. What was there is first
/// copied to a new file, whose path is returned; otherwise the result is empty.
std::filesystem::path save_config(const std::filesystem::path& path, const std::string& text);

} // namespace ssd1327::ctl
