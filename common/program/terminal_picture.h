// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/picture/gray_image.h"
#include "common/program/terminal_keys.h"

namespace ssd1327 {

/// The columns and lines of standard output, if that is a terminal which knows them.
std::optional<client::Extent> terminal_size();

/// Lines of text with two pixels in each letter, each in its own gray.
std::vector<std::string> half_blocks(const GrayImage& image);
/// The same with two by four pixels in each letter, which share a light and a dark gray.
std::vector<std::string> braille_dots(const GrayImage& image);

/// Takes over the terminal, and restores it afterwards.
class AlternateScreen {
public:
    AlternateScreen();
    ~AlternateScreen();
    AlternateScreen(const AlternateScreen&) = delete;
    AlternateScreen& operator=(const AlternateScreen&) = delete;

    /// -1 if there is none.
    int keyboard() const { return keys_.fd(); }

    /// Rewrites only the lines that changed.
    void show(std::vector<std::string> lines);

private:
    TerminalKeys keys_;
    std::optional<client::Extent> size_;
    std::vector<std::string> lines_;
};

} // namespace ssd1327
