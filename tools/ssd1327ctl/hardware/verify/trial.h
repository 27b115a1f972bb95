// SPDX-License-Identifier: MIT
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/context.h"
#include "hardware/config_edit.h"

namespace ssd1327::ctl::verify {

/// Changes to the config of a running daemon, which can all be taken back.
class Trial {
public:
    Trial(Context& context, std::string path);

    /// Why these settings cannot be applied, and what to do; empty if they can.
    std::string obstacle(const std::vector<Setting>& settings) const;

    /// Writes them, and returns when the daemon uses them. The first call keeps a copy of the file.
    void apply(const std::vector<Setting>& settings);

    bool changed() const { return !copy_.empty(); }
    const std::filesystem::path& copy() const { return copy_; }

    /// Brings the old file back, and removes the copy.
    void undo();

private:
    void reload(const client::Options& expected, int degrees);
    /// By the keys of the config, the profile among them.
    client::Options hardware() const;
    int rotation() const;

    Context& context_;
    std::string path_;
    std::filesystem::path copy_;
    client::Options old_hardware_;
    int old_rotation_;
};

} // namespace ssd1327::ctl::verify
