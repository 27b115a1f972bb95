// SPDX-License-Identifier: MIT
#pragma once

#include <termios.h>

namespace ssd1327 {

/// While it exists, a terminal passes each key on at once and does not echo it.
class TerminalKeys {
public:
    explicit TerminalKeys(int fd);
    ~TerminalKeys();
    TerminalKeys(const TerminalKeys&) = delete;
    TerminalKeys& operator=(const TerminalKeys&) = delete;

    /// -1 if it is no terminal, or if this is a background job, which may not read it.
    int fd() const { return fd_; }

private:
    int fd_ = -1;
    termios saved_{};
};

} // namespace ssd1327
