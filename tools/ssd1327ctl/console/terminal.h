// SPDX-License-Identifier: MIT
#pragma once

#include <vterm.h>

#include <string>
#include <string_view>
#include <vector>

#include "common/os/handle.h"
#include "console/escape_filter.h"

namespace ssd1327::ctl {

/// Cells of a row that one call can draw: common letters in one style, or one other character,
/// which may come from another font and so must not move its neighbours.
struct Run {
    int column = 0;
    int cells = 0;
    std::string text;
    int level = 0;
    int background = 0;
    bool underline = false;
    bool common = false;

    friend bool operator==(const Run&, const Run&) = default;
};

using Row = std::vector<Run>;

/// A terminal's screen, kept by libvterm, with colours turned into levels.
class Terminal {
public:
    Terminal(int columns, int rows, bool wrap);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;

    /// Takes a program's output, cut anywhere. "\n" also returns the carriage, as in a tty's
    /// driver. A final newline waits for what follows it, so that a log fills the last row too.
    void write(std::string_view bytes);

    /// At the end of the output: takes the bytes that seemed to start a UTF-8 character.
    void finish();

    std::vector<Row> rows() const;

private:
    void feed(std::string_view bytes);
    Row to_row(const VTermScreenCell* cells) const;

    int columns_;
    EscapeFilter filter_;
    ssd1327::Handle<VTerm, vterm_free> vterm_;
    VTermScreen* screen_;
    std::string pending_;
};

} // namespace ssd1327::ctl
