// SPDX-License-Identifier: MIT
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "base/poll_set.h"
#include "common/os/unique_fd.h"

namespace ssd1327ctl {

/// A program that runs beside the poll loop, in a process group of its own. When this is destroyed,
/// the whole group is killed. The loop must wake on SIGCHLD, and then call reap_killed().
class Child {
public:
    /// Throws Failure. A program that cannot be run ends with a message, like one that fails.
    Child(std::vector<std::string> words, const std::string& folder);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    void prepare(PollSet& polls) const;

    /// Appends what it has printed to `output`, without waiting. Returns the number of bytes that
    /// were read, with those on its standard error.
    std::size_t read(std::string& output);

    /// Whether it had ended before the last read(), which then has read all that it printed.
    bool ended() const { return status_.has_value(); }
    bool succeeded() const { return status_ == 0; }
    /// How it ended, with the last line of its standard error.
    std::string ending() const;

    static void reap_killed();

private:
    pid_t pid_ = 0;
    ssd1327::UniqueFd output_;
    ssd1327::UniqueFd errors_;
    std::string last_errors_;
    std::optional<int> status_;
};

} // namespace ssd1327ctl
