// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/loop.h"
#include "base/secrets.h"
#include "common/os/unique_fd.h"

namespace ssd1327::screen {

using Variables = std::map<std::string, std::string>;

/// A program that runs beside the loop, in a process group of its own. The whole group is killed
/// when this is destroyed, and also when this process ends in any way.
class Child {
public:
    /// `on_news` is called when it has printed something or ended, and should call read(). Throws
    /// Failure. A program that cannot be run ends with a message, like one that fails. Its standard
    /// input is empty, unless `input` is a descriptor. The `variables` are added to its
    /// environment.
    Child(Loop& loop, std::vector<std::string> words, const std::string& folder,
          const Callback& on_news, int input = -1, const Variables& variables = {});
    ~Child();

    /// Appends what it has printed to `output`, without waiting. Returns the number of bytes that
    /// were read, with those on its standard error.
    std::size_t read(std::string& output);
    /// While it is paused, what it prints is no news.
    void pause(bool paused);

    /// If so, one more read() gets all that it printed.
    bool ended() const { return exit_->ending().has_value(); }
    /// Empty while it runs, and if a signal has killed it.
    std::optional<int> status() const;
    /// The last line of its standard error.
    std::string last_error(const Secrets& secrets) const;
    /// How it ended, with that line.
    std::string ending(const Secrets& secrets = {}) const;

private:
    struct Pipe {
        UniqueFd fd;
        std::optional<ReadWatch> watch;

        std::size_t drain(std::string& text);
    };

    pid_t pid_ = 0;
    std::array<UniqueFd, 2> lifeline_;
    Pipe output_;
    Pipe errors_;
    std::string last_errors_;
    std::optional<ExitWatch> exit_;
};

} // namespace ssd1327::screen
