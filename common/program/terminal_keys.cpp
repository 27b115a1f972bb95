// SPDX-License-Identifier: MIT
#include "common/program/terminal_keys.h"

#include <unistd.h>

namespace ssd1327 {

TerminalKeys::TerminalKeys(int fd) {
    const pid_t foreground = tcgetpgrp(fd);
    if ((foreground < 0 || foreground == getpgrp()) && tcgetattr(fd, &saved_) == 0) {
        fd_ = fd;
        termios keys = saved_;
        keys.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
        keys.c_cc[VMIN] = 1;
        keys.c_cc[VSUSP] = _POSIX_VDISABLE; // Ctrl-Z would leave the shell with these settings.
        tcsetattr(fd_, TCSANOW, &keys);
    }
}

TerminalKeys::~TerminalKeys() {
    if (fd_ >= 0) {
        tcsetattr(fd_, TCSANOW, &saved_);
    }
}

} // namespace ssd1327
